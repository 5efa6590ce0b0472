// A techmap for Yosys: a register takes its input on each step on which its clock is high.
module \$dff (CLK, D, Q);
    parameter WIDTH = 1, CLK_POLARITY = 1;
    input CLK; input [WIDTH-1:0] D; output [WIDTH-1:0] Q;
    \$ff #(.WIDTH(WIDTH)) _TECHMAP_REPLACE_ (.D(CLK ? D : Q), .Q(Q));
endmodule
module \$adff (CLK, ARST, D, Q);
    parameter WIDTH = 1, CLK_POLARITY = 1, ARST_POLARITY = 1, ARST_VALUE = 0;
    input CLK, ARST; input [WIDTH-1:0] D; output [WIDTH-1:0] Q;
    wire [WIDTH-1:0] held;
    assign Q = ARST == ARST_POLARITY ? ARST_VALUE : held;
    \$ff #(.WIDTH(WIDTH)) _TECHMAP_REPLACE_ (.D(CLK && ARST != ARST_POLARITY ? D : Q), .Q(held));
endmodule
