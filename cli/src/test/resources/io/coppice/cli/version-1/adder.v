// Adds two numbers of three bits, with primitives, expressions and an instance.
module full(input x, input y, input z, output sum, output carry);
  wire differ = x ^ y;
  assign sum = differ ~^ ~z;
  assign carry = differ ? z : x;
endmodule

module adder(a, b, s);
  input [2:0] a, b;
  output [3:0] s;
  wire c1, c2;
  assign s[3] = (a[2] & b[2]) | (c2 & (a[2] | b[2]));
  xor (s[0], a[0], b[0]);
  and (c1, a[0], b[0]);
  full middle(.x(a[1]), .y(b[1]), .z(c1), .sum(s[1]), .carry(c2));
  xor (s[2], a[2], b[2], c2);
endmodule
