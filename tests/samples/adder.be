@BE1
@invar (a b c)
@sub half = (EXOR a b)
@out
sum = (EXOR half c)
carry = (OR (AND a b) (AND half c))
@end
@BE2
@invar (C B A)
@out
CARRY = (OR (AND a b) (AND a c))
SUM = (NOT (EXOR (NOT a) b c))
@end
@DCS (AND (NOT a) b c)
