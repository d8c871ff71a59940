(* Runs the extracted checker on each line of standard input, and prints each claim that it accepts.
   A claim is printed from the very value that was checked, in Coq's syntax, with the names of
   Claim.v. So a slip in reading can change the claim that is printed, but cannot make it false.
   Exit status: 0 all accepted, 1 one was rejected, 2 the input could not be read or checked. *)
open Printf

(* Printing. This part is trusted. *)

let nat n =
  let rec count sum = function Datatypes.O -> sum | Datatypes.S n -> count (sum + 1) n in
  string_of_int (count 0 n)

let list show l = "[" ^ String.concat "; " (List.map show l) ^ "]"
let pairs left right = list (fun (a, b) -> sprintf "(%s, %s)" (left a) (right b))
let runs = pairs nat nat
let grid = function None -> "None" | Some symbols -> "Some " ^ list nat symbols

let units = function
  | Claim.Boxes (h, w) -> sprintf "Boxes %s %s" (nat h) (nat w)
  | Claim.Cages cages -> "Cages " ^ list nat cages
  | Claim.Diagonals -> "Diagonals"

let board (b : Claim.board) =
  sprintf "{| order := %s; is_cube := %b; further := %s |}"
    (nat b.order) b.is_cube (list units b.further)

let rec term = function
  | Claim.Var i -> "Var " ^ nat i
  | Claim.Times (a, b) -> sprintf "Times (%s) (%s)" (term a) (term b)

let demand = function
  | Claim.Holds symbol -> "Holds " ^ nat symbol
  | Claim.Agrees -> "Agrees"
  | Claim.Differs -> "Differs"

(* These two fields are left out if both are empty. *)
let constraints (k : Claim.claim) =
  if k.identities = [] && k.given = [] then "" else
  sprintf "identities := %s; given := %s; "
    (pairs term term k.identities) (pairs nat demand k.given)

let claim (k : Claim.claim) =
  sprintf "{| first := %s; other := %s; later := %s; distinct := %b; grid := %s; "
    (board k.first) (board k.other) (nat k.later) k.distinct (grid k.grid)
  ^ constraints k
  ^ sprintf "feasible := %s; infeasible := %s |}" (runs k.feasible) (runs k.infeasible)

let fault = function
  | Faults.InClaim -> "claim"
  | Faults.InValues -> "values"
  | Faults.InChain number -> "chain " ^ nat number
  | Faults.InRefutation number -> "refutation " ^ nat number

(* Reading nested lists of integers, written as JSON with no white space. *)

let rec positive n : BinNums.positive =
  if n = 1 then Coq_xH
  else if n mod 2 = 0 then Coq_xO (positive (n / 2))
  else Coq_xI (positive (n / 2))

let number n =
  Input.Number (if n = 0 then Z0 else if n > 0 then Zpos (positive n) else Zneg (positive (-n)))

(* Equal numbers share their memory, of which a proof's hints would otherwise take most. *)
let small_numbers = Array.init 65536 number

let shared seen n =
  if 0 <= n && n < Array.length small_numbers then small_numbers.(n) else
  try Hashtbl.find seen n with Not_found -> let made = number n in Hashtbl.add seen n made; made

let tree line =
  let at = ref 0 and seen = Hashtbl.create 16 in
  let skip c = !at < String.length line && line.[!at] = c && (incr at; true) in
  let is_digit () = !at < String.length line && '0' <= line.[!at] && line.[!at] <= '9' in
  let rec digits n =
    if is_digit () then (incr at; digits (10 * n + Char.code line.[!at - 1] - Char.code '0'))
    else n in
  let natural () = if is_digit () then digits 0 else failwith "a number is missing" in
  let rec tree () =
    if skip '[' then Input.Nested (if skip ']' then [] else children [])
    else if skip '-' then shared seen (- (natural ()))
    else shared seen (natural ())
  and children earlier =
    let so_far = tree () :: earlier in
    if skip ',' then children so_far
    else if skip ']' then List.rev so_far
    else failwith "a list does not end" in
  let whole = tree () in
  if !at = String.length line then whole else failwith "a line goes on after its list"

(* The verdicts. This part is trusted: [check k (proofs, e)] is [check_sharing proofs k e]. *)

let rec verdicts proofs check ~accepted ~rejected =
  match Input.message_of (tree (read_line ())) with
  | exception End_of_file -> if rejected then 1 else if accepted then 0 else failwith "it is empty"
  | Input.Proofs proofs -> verdicts proofs (Checker.check_sharing proofs) ~accepted ~rejected
  | Input.Certificate (k, e) when check k e ->
      printf "accepted %s\n%!" (claim k);
      verdicts proofs check ~accepted:true ~rejected
  | Input.Certificate (k, e) ->
      printf "rejected %s\n%!" (fault (Faults.fault_in proofs k e));
      verdicts proofs check ~accepted ~rejected:true

let () =
  let give_up why = eprintf "no verdict: %s\n" why; exit 2 in
  let larger_stack = if Sys.ocaml_version.[0] = '4' then "ulimit -s" else "OCAMLRUNPARAM=l=1G" in
  (* For speed alone: collect less often, at the cost of some memory. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 22; space_overhead = 300 };
  try exit (verdicts [] (Checker.check_sharing []) ~accepted:false ~rejected:false) with
  | Failure why -> give_up ("the input is not a translated certificate: " ^ why)
  | Stack_overflow -> give_up ("the stack is too small; raise it with " ^ larger_stack)
  | Sys_error why -> give_up why
  | Out_of_memory -> give_up "there is not enough memory"
