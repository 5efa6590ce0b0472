// The gate scanner's pins, on two panels of three rows each. The glass's shift register and the
// scanner start in any state, and the host may change any setting on any clock.
module harness (input clk, input [83:0] wanted, input [10:0] dice, input [2:0] any_row, input [17:0] pixel);
    localparam ROWS = 6, FOLD = 3, LINE_CLOCKS = 11;

    // The dice rule nothing out. In the random runs, they make changes rare and numbers small.
    wire change = &dice[8:0];
    wire [83:0] mask = &dice[10:9] ? -1 : {{4{9'd7}}, 9'd3, 16'hFFFF, 8'd3, 15'h7FFF};
    reg started = 0;
    reg [8:0] partial_start, partial_end, second_start, second_end, sweep_rows;
    reg [15:0] background;
    reg [7:0] idle_frames;
    reg [2:0] middle_porch;
    reg [1:0] method;
    reg display_on, partial_mode, second_area, guard_after, guard_before, guard_background;
    reg flash_entry, fast_skip, first_off, second_off;
    // The row whose polarities are followed.
    reg [2:0] row = 0;
    wire [ROWS - 1:0] followed = 1 << row;
    always @(posedge clk) begin
        started <= 1;
        if (!started && any_row < ROWS) row <= any_row;
        if (change)
            {partial_start, partial_end, second_start, second_end, sweep_rows, background, idle_frames,
             middle_porch, method, display_on, partial_mode, second_area, guard_after, guard_before,
             guard_background, flash_entry, fast_skip, first_off, second_off} <= wanted & mask;
    end

    wire stv, ckv, enb, pcg, frp, msc;
    wire [ROWS - 1:0] gates;
    gate_scanner dut (
        .*, .rst(!started), .sth(), .ckh(), .vmask(), .red(), .green(), .blue(),
        .frame_start(), .row_start(), .y(), .request()
    );

    (* hierconn *) wire \dut.load ;
    reg [ROWS - 1:0] token;
    reg ckv_before = 0, enb_before = 0, frp_before = 0;
    // The clocks that are left of the line that began with the last edge of CKV.
    reg [3:0] line_left = 0;
    // The polarity of the row's last write, and whether that repeated the one before.
    reg written = 0, polarity = 0, repeated = 0;
    // The frames that have begun since the last change, up to two.
    reg [1:0] calm = 0;
    wire opens = enb && !enb_before && |(token & followed);
    wire repeats = opens && written && frp == polarity;
    always @(posedge clk) if (started) begin
        {ckv_before, enb_before, frp_before} <= {ckv, enb, frp};
        if (ckv != ckv_before) token <= {token, ckv && stv};
        line_left <= ckv != ckv_before ? LINE_CLOCKS - 1 : line_left - (line_left != 0);
        if (opens) {written, polarity, repeated} <= {1'b1, frp, repeats};
        calm <= change ? 0 : calm + (\dut.load && calm != 2);
    end

    always @* if (started) begin
        assert (gates == (enb ? token : 0));
        if (enb) begin
            assert (token != 0 && (token & (token - 1'b1)) == 0);
            assert (line_left != 0 && ckv == ckv_before && msc == |token[ROWS - 1:FOLD]);
            assert (!pcg && frp == frp_before);
        end
        if (repeats) assert (calm != 2 && !repeated);
        cover (opens && written && calm == 2 && partial_mode && !first_off && !second_off);
        cover (opens && written && calm == 2 && first_off && row < FOLD);
        cover (repeats);
    end

    /*LEMMAS*/
endmodule
