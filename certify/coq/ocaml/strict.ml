(** Untrusted: refuses what Yojson would read although it is not JSON. That is comments, tuples, variants, NaN,
    keys without quotes, repeated keys, and strings with control characters or bytes that are not UTF-8.
    All else is left to Yojson. *)

(* Yojson recurses as deep as the brackets go. *)
let deepest = 1000

(** The line at which the current document starts. *)
let first_line = ref 1

let depth = ref 0
let after_string = ref false
let refuse number format = Printf.ksprintf (fun cause -> Yojson.json_error cause) ("Line %d: " ^^ format) number

(** The length of the UTF-8 character at [i], or 0 if there is none. *)
let character_length line i =
  let byte k low high = i + k < String.length line && low <= line.[i + k] && line.[i + k] <= high in
  let continued length low high =
    if byte 1 low high && (length < 3 || byte 2 '\x80' '\xbf') && (length < 4 || byte 3 '\x80' '\xbf') then length
    else 0
  in
  match line.[i] with
  | '\xc2' .. '\xdf' -> continued 2 '\x80' '\xbf'
  | '\xe0' -> continued 3 '\xa0' '\xbf'
  | '\xed' -> continued 3 '\x80' '\x9f'
  | '\xe1' .. '\xef' -> continued 3 '\x80' '\xbf'
  | '\xf0' -> continued 4 '\x90' '\xbf'
  | '\xf1' .. '\xf3' -> continued 4 '\x80' '\xbf'
  | '\xf4' -> continued 4 '\x80' '\x8f'
  | _ -> 0

(** Takes each line in turn, and says whether all brackets are closed at its end. *)
let completes_document number line =
  let rec past_string i =
    if i >= String.length line then refuse number "a string does not end"
    else
      match line.[i] with
      | '"' -> i + 1
      | '\\' -> past_string (i + 2)
      | '\x00' .. '\x1f' -> refuse number "a string holds a control character"
      | '\x20' .. '\x7f' -> past_string (i + 1)
      | _ -> (
          match character_length line i with
          | 0 -> refuse number "a string is not UTF-8"
          | length -> past_string (i + length))
  in
  let rec scan i =
    if i < String.length line then
      match line.[i] with
      | ' ' | '\t' | '\r' -> scan (i + 1)
      | '"' -> after_string := true; scan (past_string (i + 1))
      | character ->
          (match character with
          | '0' .. '9' | ',' | '-' | '+' | '.' | 'E' | 'a' .. 'z' -> ()
          | '[' | '{' -> if !depth = deepest then refuse number "it is nested too deeply" else incr depth
          | ']' | '}' -> decr depth
          | ':' -> if not !after_string then refuse number "a key has no quotes"
          | '\x00' | '\xfe' | '\xff' -> refuse number "only UTF-8 is read here; edgepeel check --proved reads UTF-16 and UTF-32"
          | _ -> refuse number "unexpected %C at byte %d" character i);
          after_string := false;
          scan (i + 1)
  in
  if !depth = 0 then first_line := number;
  scan 0;
  !depth <= 0

let rec distinct_keys : Yojson.Safe.t -> unit = function
  | `List items -> List.iter distinct_keys items
  | `Assoc fields ->
      if List.compare_lengths (List.sort_uniq String.compare (List.rev_map fst fields)) fields <> 0 then
        refuse !first_line "a key stands twice in one object";
      List.iter (fun (_, value) -> distinct_keys value) fields
  | _ -> ()

(** Yojson's messages quote the input, and have two lines. *)
let one_line = String.map (fun character -> if ' ' <= character && character <= '~' then character else ' ')
