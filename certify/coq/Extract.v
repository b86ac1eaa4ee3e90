(** [check] as OCaml. Only booleans, options, pairs and lists become OCaml's own: numbers stay as Coq defines them,
    and no constant is replaced. *)

From Coq Require Import Extraction ExtrOcamlBasic BinNums.
From Edgepeel Require Program.Table Program.Check.

(* These files would hide OCaml's modules of the same names. *)
Extraction Blacklist Array Bool Int List Map Option Queue Result Seq Stack String.

Separate Extraction Check.check Program.Table Z.
