(** Each claim of Statements.v with its proof. The build fails unless all rest on no assumption. *)
From Cuttree Require Import Statements Cuts Learning Rounds Sizes Parting Expectation Cores.

Definition checked :=
  (@uncrossing_holds : uncrossing,
   @gomory_hu_step_holds : gomory_hu_step,
   @isolating_cuts_hold : isolating_cuts,
   @local_bound_holds : local_bound,
   @learning_holds : learning,
   @part_A_holds : part_A,
   @part_A_exact_holds : part_A_exact,
   @part_B_holds : part_B,
   @step_7_holds : step_7,
   @step_8_holds : step_8,
   @part_C_holds : part_C,
   @shaving_holds : shaving,
   @absorbing_holds : absorbing,
   @merging_holds : merging,
   @star_transform_holds : star_transform).

Print Assumptions checked.
