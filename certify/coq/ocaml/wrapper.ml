(** The trusted wrapper: the only code written by hand that an acceptance rests on.

    It reads a certificate's edges, rotation and outer darts, and gives them to [Check.check], which is extracted
    from Coq. It accepts only when the verdict is the very one that the certificate claims.

    The other modules here need no trust. [Evidence] supplies what [check] tests; [Strict] and [Limits] can only
    stop the work, by an exception. *)

open BinNums
open Spec

let reject = Convert.malformed

(** {1 Reading a certificate} *)

let field name fields =
  match List.filter (fun (key, _) -> key = name) fields with
  | [ (_, value) ] -> value
  | _ -> reject "the certificate must have one field '%s'" name

(* [List.map] would need a stack as deep as the list is long. *)
let list what read = function
  | `List items -> List.rev (List.rev_map read items)
  | _ -> reject "%s must be a list" what

(** The numbers from 0 to [last], as Coq writes them: in binary, the low bit first. *)
let numbers_to last =
  let numbers = Array.make (last + 1) N0 in
  for i = 1 to last do
    numbers.(i) <-
      (match numbers.(i / 2) with
      | N0 -> Npos Coq_xH
      | Npos half -> Npos (if i mod 2 = 0 then Coq_xO half else Coq_xI half))
  done;
  numbers

(** {1 Judging it} *)

type outcome = Accepted of string * string | Refused of string | Undecided of string

let require_optimal = ref false

let judge (certificate : Yojson.Safe.t) =
  let fields = match certificate with `Assoc fields -> fields | _ -> reject "the certificate must be an object" in
  let get name = field name fields and has name = List.mem_assoc name fields in
  if get "format" <> `String "edgepeel-certificate" then reject "the format must be 'edgepeel-certificate'";
  if get "version" <> `Int 1 then reject "this checker knows only version 1";
  let measure, measure_name =
    match get "measure" with
    | `String "eop" -> (Eop, "eop")
    | `String "depth" -> (Depth, "depth")
    | _ -> reject "the measure must be 'eop' or 'depth'"
  in
  let count name = List.length (list name ignore (get name)) in
  let vertex_count = count "vertices" and dart_count = 2 * count "edges" in
  let numbers = numbers_to (max vertex_count dart_count) in
  let below limit what = function
    | `Int i when 0 <= i && i < limit -> i
    | _ -> reject "%s must be an integer, at least 0 and below %d" what limit
  in
  let vertex json = numbers.(below vertex_count "an end of an edge" json) in
  let darts what = list what (fun json -> numbers.(below dart_count "a dart" json)) in
  let edge = function `List [ u; v ] -> (vertex u, vertex v) | _ -> reject "an edge must be a list of two" in
  let edges = list "edges" edge (get "edges") in
  let claim, rotation, outer, established, meaning =
    if has "kuratowski" then (
      if List.exists has [ "value"; "rotation"; "outer"; "optimality" ] then
        reject "the certificate has both 'kuratowski' and a field of an embedding";
      (NotPlanar, [], [], "not planar", "the graph has no plane embedding"))
    else
      let rotation = list "rotation" (darts "a vertex's rotation") (get "rotation") in
      let outer = darts "outer" (get "outer") in
      let value = below (dart_count + 1) "the value" (get "value") in
      let measured = Printf.sprintf "the embedding has %s %d, and %s" measure_name value in
      if has "optimality" && get "optimality" <> `Assoc [] then
        (Optimal (measure, numbers.(value)), rotation, outer, "optimal", measured "no embedding has less")
      else
        let meaning = measured "the certificate has no proof that this is optimal" in
        (Attains (measure, numbers.(value)), rotation, outer, "upper bound only", meaning)
  in
  let verdict = Check.check edges rotation outer (Evidence.gather claim fields) in
  if verdict <> claim then Refused (Evidence.shortfall claim verdict)
  else match verdict with Attains _ when !require_optimal -> Refused meaning | _ -> Accepted (established, meaning)

let outcome certificate =
  try Limits.within (fun () -> judge certificate) with
  | Convert.Malformed reason -> Refused reason
  | Convert.Too_much_work reason -> Undecided reason

(** {1 The command} *)

(* Unbuffered, so that a failure to write is seen here, and a caller gets each answer at once. *)
let write descriptor text = ignore (Unix.write_substring descriptor text 0 (String.length text))

(** Prints one line for each certificate, and returns the exit status. *)
let judge_all channel =
  let count = ref 0 and status = ref 0 and lines = ref 0 and text = Buffer.create 4096 in
  let judge_text () =
    let certificate = Yojson.Safe.from_string ~lnum:!Strict.first_line (Buffer.contents text) in
    Buffer.reset text;
    Strict.distinct_keys certificate;
    let word, reason =
      match outcome certificate with
      | Accepted (established, meaning) -> (Printf.sprintf "accepted (%s)" established, meaning)
      | Refused reason -> status := 1; ("rejected", reason)
      | Undecided reason -> if !status = 0 then status := 3; ("undecided", reason)
    in
    incr count;
    write Unix.stdout (Printf.sprintf "certificate %d: %s: %s\n" !count word (String.escaped reason))
  in
  let bom = "\xef\xbb\xbf" in
  let rec read () =
    match input_line channel with
    | exception End_of_file -> if !count = 0 || Buffer.length text > 0 then judge_text ()
    | line ->
        incr lines;
        let starting = Buffer.length text = 0 in
        let skipped = if starting && String.starts_with ~prefix:bom line then String.length bom else 0 in
        let line = String.sub line skipped (String.length line - skipped) in
        let complete = Strict.completes_document !lines line in
        if not (starting && String.trim line = "") then (
          Buffer.add_string text line;
          Buffer.add_char text '\n';
          if complete then judge_text ());
        read ()
  in
  read ();
  !status

let run () =
  let paths = ref [] in
  let add path = paths := path :: !paths in
  let usage = "usage: edgepeel-proved CERT [OPTION ...]\nCERT holds one JSON certificate, or one a line." in
  let options =
    ("-", Arg.Unit (fun () -> add "-"), " read standard input")
    :: ("--require-optimal", Arg.Set require_optimal, " reject an embedding without a proof")
    :: Limits.options
  in
  match (Arg.parse_argv Sys.argv (Arg.align options) add usage; !paths) with
  | exception Arg.Help text -> write Unix.stdout text; 0
  | [ path ] -> judge_all (if path = "-" then stdin else open_in_bin path)
  | _ -> raise (Arg.Bad usage)

(** Statuses 0 and 1 are verdicts, so no failure ends in either. *)
let () =
  let fail status message =
    (try write Unix.stderr (String.trim message ^ "\n") with Unix.Unix_error _ -> ());
    status
  in
  Sys.catch_break true;
  Sys.set_signal Sys.sigpipe Signal_ignore;
  Unix._exit
    (try run () with
    | Sys.Break -> 130
    | Unix.Unix_error (EPIPE, _, _) -> 141
    | Unix.Unix_error (error, _, _) -> fail 2 ("error: cannot write standard output: " ^ Unix.error_message error)
    | Arg.Bad message -> fail 2 message
    | Sys_error message -> fail 2 ("error: cannot read: " ^ message)
    | Yojson.Json_error message -> fail 2 ("error: not JSON: " ^ Strict.one_line message)
    | Out_of_memory | Stack_overflow -> fail 3 "undecided: out of memory"
    | error -> fail 70 ("internal error, please report it with the input: " ^ Printexc.to_string error))
