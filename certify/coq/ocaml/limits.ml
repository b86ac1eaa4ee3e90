(** Untrusted: the limits on one certificate, in steps and in seconds. They can only leave it undecided. *)

type work = Auto | Steps of int

let work = ref Auto
let seconds = ref infinity
let parent = ref None

let set_work text =
  let is_number = text <> "" && String.for_all (fun digit -> '0' <= digit && digit <= '9') text in
  if not (is_number || text = "auto" || text = "none") then
    raise (Arg.Bad "--max-work takes a whole number, 'auto' or 'none'");
  work := if text = "auto" then Auto else Steps (Option.value (int_of_string_opt text) ~default:max_int)

let set_seconds limit = if limit >= 0. then seconds := limit else raise (Arg.Bad "--timeout takes a number of seconds")

let options =
  [
    ("--max-work", Arg.String set_work, "N leave undecided a proof that asks for more steps; 'auto' or 'none'");
    ("--timeout", Arg.Float set_seconds, "SECONDS leave undecided a certificate that takes longer");
    ("--parent", Arg.Int (fun id -> parent := Some id), "PID give up when this process is no longer the parent");
  ]

(* The processor time by which all that is linear in the current certificate is surely done. *)
let linear_work_ends = ref infinity

let allow_work ~edge_count =
  Convert.allow (match !work with Auto -> 100_000_000 + (edge_count * edge_count) | Steps steps -> steps);
  linear_work_ends := Sys.time () +. 2. +. (5e-4 *. float edge_count)

(** Extracted code cannot count its steps, and those of a packing are not known beforehand. So what is left of the
    limit is given as processor time, at the Python checker's pace. The steps that were charged get ample time. *)
let is_overworked () =
  Sys.time () > !linear_work_ends +. (2e-6 *. float !Convert.asked) +. (3e-7 *. float (!Convert.limit - !Convert.asked))

let tick_every interval = ignore (Unix.setitimer ITIMER_REAL { it_interval = interval; it_value = interval })

let stop_watching () =
  Sys.set_signal Sys.sigalrm Signal_ignore;
  tick_every 0.

(** Extracted code cannot look at a clock, so a signal interrupts it. *)
let within judge =
  let deadline = Unix.gettimeofday () +. !seconds in
  let give_up reason = stop_watching (); raise (Convert.Too_much_work reason) in
  let watch _ =
    if Option.fold ~none:false ~some:(( <> ) (Unix.getppid ())) !parent then raise Sys.Break;
    if Unix.gettimeofday () >= deadline then give_up "the time ran out before the certificate was judged";
    if is_overworked () then
      give_up (Printf.sprintf "the proof takes longer than the limit of %d steps allows" !Convert.limit)
  in
  linear_work_ends := infinity;
  watch ();
  Sys.set_signal Sys.sigalrm (Signal_handle watch);
  tick_every 0.05;
  match judge () with
  | outcome -> stop_watching (); outcome
  | exception error -> stop_watching (); raise error

(* Nearly all that is kept stays to the end, so the collector need seldom look for garbage. *)
let () = Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 22; space_overhead = 400; max_overhead = 1_000_000 }
