% A problem in the format of the LLTP library. Its axioms stand before the turnstile.
fof(rule, axiom, !(p -o q)).
fof(fact, axiom, p).
fof(goal, conjecture, q).
