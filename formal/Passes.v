(** The definition of a pass, run on small hypergraphs. A Go test of ghtree/internal/ordered reads
    each example, and holds the code to it. *)
From mathcomp Require Import all_ssreflect.
From Cuttree Require Import Statements.

(* A hyperedge is its weight, and then its vertices. *)
Definition cut_value (hyperedges : seq (seq nat)) (X : seq nat) :=
  sumn [seq head 0 e * (has (mem X) (behead e) && ~~ all (mem X) (behead e)) | e <- hyperedges].

(* The pass may spend up to a limit, and a cut below its terminal's guess is a surprise. The result is the total
   size, and for each cut its terminal, the least value so far, whether it is accepted, and then its set. *)
Definition replay n hyperedges order guesses limit :=
  let value := cut_value hyperedges in
  let s := pass value (fun x => x <= limit) (fun v w => w < nth 0 guesses v) (iota 0 n) order in
  let is_accepted c := nat_of_bool (c \in accepted exact_rule value order s) in
  (spent s, [seq [:: c.1.1, c.2, is_accepted c & sort leq c.1.2] | c <- cuts s]).

Example ring : replay 4
  [:: [:: 3; 0; 1]; [:: 1; 1; 2]; [:: 2; 2; 3]; [:: 1; 3; 0]]
  [:: 0; 3; 2; 1] [::] 99 =
  (3, [:: [:: 3; 2; 1; 2; 3]; [:: 2; 2; 0; 2]; [:: 1; 2; 0; 1]]).
Proof. by vm_compute. Qed.

Example falling_path : replay 8
  [:: [:: 9; 0; 1]; [:: 8; 1; 2]; [:: 7; 2; 3]; [:: 6; 3; 4]; [:: 5; 4; 5]; [:: 4; 5; 6]; [:: 3; 6; 7]]
  [:: 0; 7; 6; 5; 4; 3; 2; 1] [::] 99 =
  (15, [:: [:: 7; 3; 1; 7]; [:: 6; 3; 0; 6]; [:: 5; 3; 0; 5]; [:: 4; 3; 0; 4]; [:: 3; 3; 0; 3];
   [:: 2; 3; 0; 2]; [:: 1; 3; 0; 1]]).
Proof. by vm_compute. Qed.

Example shuffled_path : replay 8
  [:: [:: 9; 0; 1]; [:: 8; 1; 2]; [:: 7; 2; 3]; [:: 6; 3; 4]; [:: 5; 4; 5]; [:: 4; 5; 6]; [:: 3; 6; 7]]
  [:: 3; 6; 0; 4; 7; 1; 5; 2] [::] 99 =
  (23, [:: [:: 6; 4; 1; 6; 7]; [:: 0; 4; 0; 0; 1; 2]; [:: 4; 4; 0; 4; 5]; [:: 7; 3; 1; 7]; [:: 1; 3; 0; 1; 2];
   [:: 5; 3; 0; 5]; [:: 2; 3; 0; 2]]).
Proof. by vm_compute. Qed.

Example ties : replay 7
  [:: [:: 1; 0; 1]; [:: 1; 1; 2]; [:: 1; 2; 3]; [:: 1; 3; 4]; [:: 1; 4; 5]; [:: 1; 5; 6]; [:: 1; 6; 0]]
  [:: 0; 3; 5; 1; 6; 2; 4] [::] 99 =
  (11, [:: [:: 3; 2; 1; 3]; [:: 5; 2; 1; 5]; [:: 1; 2; 1; 1]; [:: 6; 2; 1; 6]; [:: 2; 2; 1; 2];
   [:: 4; 2; 1; 4]]).
Proof. by vm_compute. Qed.

Example clusters : replay 9
  [:: [:: 4; 0; 1]; [:: 4; 1; 2]; [:: 4; 0; 2]; [:: 3; 3; 4]; [:: 3; 4; 5]; [:: 3; 3; 5]; [:: 2; 6; 7; 8];
   [:: 5; 7; 8]; [:: 2; 2; 3]; [:: 1; 5; 6; 0]]
  [:: 1; 4; 7; 0; 8; 3; 2; 6; 5] [::] 99 =
  (22, [:: [:: 4; 3; 1; 3; 4; 5]; [:: 7; 1; 1; 6; 7; 8]; [:: 0; 1; 0; 0]; [:: 8; 1; 0; 8]; [:: 3; 1; 0; 3];
   [:: 2; 1; 0; 2]; [:: 6; 1; 0; 6]; [:: 5; 1; 0; 5]]).
Proof. by vm_compute. Qed.

Example some_terminals : replay 9
  [:: [:: 4; 0; 1]; [:: 4; 1; 2]; [:: 4; 0; 2]; [:: 3; 3; 4]; [:: 3; 4; 5]; [:: 3; 3; 5]; [:: 2; 6; 7; 8];
   [:: 5; 7; 8]; [:: 2; 2; 3]; [:: 1; 5; 6; 0]]
  [:: 7; 0; 4; 2; 6; 5] [::] 99 =
  (21, [:: [:: 0; 1; 1; 0; 1; 2; 3; 4; 5]; [:: 4; 1; 0; 3; 4; 5]; [:: 2; 1; 0; 2]; [:: 6; 1; 0; 6];
   [:: 5; 1; 0; 5]]).
Proof. by vm_compute. Qed.

Example components : replay 7
  [:: [:: 2; 0; 1; 2]; [:: 1; 3; 4]; [:: 3; 4; 5]]
  [:: 4; 1; 5; 6; 0; 3; 2] [::] 99 =
  (11, [:: [:: 1; 0; 1; 0; 1; 2]; [:: 5; 0; 0; 5]; [:: 6; 0; 1; 6]; [:: 0; 0; 0; 0]; [:: 3; 0; 0; 3];
   [:: 2; 0; 0; 2]]).
Proof. by vm_compute. Qed.

Example guided : replay 9
  [:: [:: 4; 0; 1]; [:: 4; 1; 2]; [:: 4; 0; 2]; [:: 3; 3; 4]; [:: 3; 4; 5]; [:: 3; 3; 5]; [:: 2; 6; 7; 8];
   [:: 5; 7; 8]; [:: 2; 2; 3]; [:: 1; 5; 6; 0]]
  [:: 2; 7; 3; 0; 1; 5; 8; 4; 6] [:: 9; 8; 10; 8; 6; 7; 3; 7; 7] 99 =
  (31, [:: [:: 7; 1; 1; 6; 7; 8]; [:: 3; 3; 1; 3; 4; 5]; [:: 0; 9; 1; 0]; [:: 1; 8; 1; 1]]).
Proof. by vm_compute. Qed.

Example guided_path : replay 8
  [:: [:: 9; 0; 1]; [:: 8; 1; 2]; [:: 7; 2; 3]; [:: 6; 3; 4]; [:: 5; 4; 5]; [:: 4; 5; 6]; [:: 3; 6; 7]]
  [:: 1; 6; 4; 7; 0; 2; 5; 3] [:: 9; 17; 15; 13; 11; 9; 7; 3] 99 =
  (35, [:: [:: 6; 4; 1; 6; 7]; [:: 4; 6; 1; 4; 5; 6; 7]; [:: 0; 9; 1; 0]; [:: 2; 8; 1; 2; 3; 4; 5; 6; 7]]).
Proof. by vm_compute. Qed.

Example expected_cuts : replay 9
  [:: [:: 4; 0; 1]; [:: 4; 1; 2]; [:: 4; 0; 2]; [:: 3; 3; 4]; [:: 3; 4; 5]; [:: 3; 3; 5]; [:: 2; 6; 7; 8];
   [:: 5; 7; 8]; [:: 2; 2; 3]; [:: 1; 5; 6; 0]]
  [:: 1; 4; 0; 7; 3; 2; 8; 6; 5] [:: 99; 99; 99; 99; 0; 99; 99; 99; 99] 99 =
  (25, [:: [:: 4; 3; 1; 3; 4; 5]; [:: 0; 3; 0; 0]; [:: 7; 1; 1; 6; 7; 8]; [:: 3; 3; 0; 3]; [:: 2; 3; 0; 2];
   [:: 5; 3; 0; 5]]).
Proof. by vm_compute. Qed.

Example limited : replay 9
  [:: [:: 4; 0; 1]; [:: 4; 1; 2]; [:: 4; 0; 2]; [:: 3; 3; 4]; [:: 3; 4; 5]; [:: 3; 3; 5]; [:: 2; 6; 7; 8];
   [:: 5; 7; 8]; [:: 2; 2; 3]; [:: 1; 5; 6; 0]]
  [:: 1; 4; 7; 0; 8; 3; 2; 6; 5] [::] 17 =
  (17, [:: [:: 4; 3; 1; 3; 4; 5]; [:: 7; 1; 1; 6; 7; 8]; [:: 0; 1; 0; 0]]).
Proof. by vm_compute. Qed.
