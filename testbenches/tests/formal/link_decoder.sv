// Two decoders hear the same link up to an LP that the solver picks, and then anything each. If a
// word of the new line could act before that line has ended, their settings would differ.
module harness (input clk, split, input [21:0] link_a, other);
    reg rst = 1, apart = 0;
    wire [21:0] link_b = apart ? other : link_a;

    wire [17:0] a, b;
    command_decoder dut_a (
        .clk, .rst, .link_lp(link_a[21]), .link_cph(link_a[20]), .link_mode(link_a[19:18]), .link_data(link_a[17:0]),
        .partial_blocks(a[17:15]), .output_blocks(a[14:12]), .drive_start(a[11:6]), .drive_stop(a[5:0])
    );
    command_decoder dut_b (
        .clk, .rst, .link_lp(link_b[21]), .link_cph(link_b[20]), .link_mode(link_b[19:18]), .link_data(link_b[17:0]),
        .partial_blocks(b[17:15]), .output_blocks(b[14:12]), .drive_start(b[11:6]), .drive_stop(b[5:0])
    );

    // Bit n of each history is what happened n + 1 clocks ago.
    reg [3:0] ended = 0, ended_apart = 0;
    reg [1:0] lp_before, mode_at_end;
    reg [17:0] previous;
    reg settled = 0;
    wire [1:0] rises = {link_b[21], link_a[21]} & ~lp_before;
    always @(posedge clk) begin
        {rst, settled, previous, lp_before} <= {1'b0, !rst, a, link_b[21], link_a[21]};
        ended <= {ended[2:0], !rst && rises[0]};
        if (!rst && rises[0]) {apart, mode_at_end} <= {apart || split, link_a[19:18]};
        ended_apart <= {ended_apart[2:0], ended_apart[0] || (apart && rises != 0)};
    end

    always @* if (settled) begin
        assert (a == previous || ended[3]);
        assert (a == b || ended_apart[3]);
        cover (a != b);
        cover (a[17:15] == 3'b001 && mode_at_end == 2);
    end
endmodule
