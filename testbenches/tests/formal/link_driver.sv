// source-driver with three blocks of one column. Its pins are free on every clock.
module harness (input clk, link_cph, link_lp, input [1:0] link_mode, input [17:0] link_data);
    reg rst = 1;
    wire [53:0] levels;
    wire [2:0] block_drive, block_vcom;
    source_driver dut (.*);

    // The outputs take a new line five clocks after LP rises.
    reg [4:0] ended = 0;
    wire new_line = ended[4];
    reg lp_before, settled = 0;
    reg [53:0] levels_before;
    reg [2:0] drove = 0, clamped = 0, drove_last_line = 0;
    always @(posedge clk) begin
        {rst, settled, lp_before, levels_before} <= {1'b0, !rst, link_lp, levels};
        ended <= {ended[3:0], !rst && link_lp && !lp_before};
        if (!rst) begin
            drove <= (new_line ? 3'd0 : drove) | block_drive;
            clamped <= (new_line ? 3'd0 : clamped) | block_vcom;
        end
        if (new_line) drove_last_line <= drove;
    end

    always @* if (settled) begin
        assert (levels == levels_before || new_line);
        // No block shows the picture for one part of a line and VCOM for another, or both at once.
        assert ((drove & clamped) == 0);
        cover (drove_last_line == 3'b111 && drove == 3'b001 && clamped == 3'b110 && levels != 0);
    end
endmodule
