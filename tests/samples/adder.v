// a full adder
module adder (x, c, sum, carry);
  input [1:0] x;
  input c;
  output sum, carry;
  wire half; /* of the sum */
  xor first (half, x[1], x[0]), (sum, half, c);
  assign carry = half ? c : (&x | 1'b0);
endmodule
