(** Untrusted: what the writers of evidence share. They can supply evidence, or refuse by an exception. *)

open BinNums
open FMapPositive.PositiveMap

(** No evidence can be made, for this reason. The certificate is rejected. *)
exception Malformed of string

(** The work limit is passed. The certificate is undecided. *)
exception Too_much_work of string

let malformed format = Printf.ksprintf (fun reason -> raise (Malformed reason)) format

(** {1 Work} *)

let limit = ref max_int
let asked = ref 0

let allow steps =
  limit := steps;
  asked := 0

(** Pay for costly steps before they are taken. *)
let charge steps =
  asked := if steps > max_int - !asked then max_int else !asked + steps;
  if !asked > !limit then
    raise (Too_much_work (Printf.sprintf "the proof asks for %d steps or more, and the limit is %d" !asked !limit))

(** {1 Numbers} *)

(* Each small number is built once, on the bits of its half. *)
let most_shared = 1 lsl 22
let shared = ref [| N0; Npos Coq_xH |]
let with_low_bit i half = if i land 1 = 0 then Coq_xO half else Coq_xI half
let bits = function Npos p -> p | N0 -> invalid_arg "Convert.positive"

let share_more () =
  let known = !shared in
  let next i = if i < Array.length known then known.(i) else Npos (with_low_bit i (bits known.(i / 2))) in
  shared := Array.init (2 * Array.length known) next

let rec n i =
  if i < 0 then malformed "%d is negative" i
  else if i < Array.length !shared then !shared.(i)
  else if i < most_shared then (share_more (); n i)
  else Npos (with_low_bit i (bits (n (i / 2))))

let positive i = bits (n i)
let z i = if i = 0 then Z0 else if i > 0 then Zpos (positive i) else Zneg (positive (-i))

let rec of_positive = function
  | Coq_xH -> 1
  | Coq_xO p -> 2 * of_positive p
  | Coq_xI p -> (2 * of_positive p) + 1

let of_n = function N0 -> 0 | Npos p -> of_positive p
let of_z = function Z0 -> 0 | Zpos p -> of_positive p | Zneg p -> -of_positive p

(** {1 Lists and tables} *)

(** [List.map] on a short stack. *)
let map f items = List.rev (List.rev_map f items)

let ns = map n

(** The table of [f i] for each [i < count], called in no useful order.
    Index [i] has the key [i + 1], which the tree reads from its low bit. *)
let init count (f : int -> 'a) : 'a Table.table =
  let rec below low bit =
    if low + bit > count then Leaf
    else Node (below low (2 * bit), Some (f (low + bit - 1)), below (low + bit) (2 * bit))
  in
  below 0 1

let table f items = init (Array.length items) (fun i -> f items.(i))
let array f items : _ Table.array = { count = n (Array.length items); entries = table f items }

(** The table of some (index, entry) pairs, in time linear in its nodes' paths. The first pair of an index counts. *)
let sparse (pairs : (int * 'a) list) : 'a Table.table =
  let rec below bit = function
    | [] -> Leaf
    | pairs ->
        let here, deeper = List.partition (fun (i, _) -> i + 1 < 2 * bit) pairs in
        let left, right = List.partition (fun (i, _) -> (i + 1) land bit = 0) deeper in
        Node (below (2 * bit) left, (match here with (_, a) :: _ -> Some a | [] -> None), below (2 * bit) right)
  in
  below 1 pairs

(** {1 JSON} Each reader returns what it was asked for, or refuses. [what] names the value. *)

let items what : Yojson.Safe.t -> Yojson.Safe.t list = function
  | `List items -> items
  | _ -> malformed "%s must be a list" what

let below what limit : Yojson.Safe.t -> int = function
  | `Int i when 0 <= i && i < limit -> i
  | _ -> malformed "%s must be an integer, at least 0 and below %d" what limit
