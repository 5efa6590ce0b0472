// write-address for a module of 240x320 with 64 spare rows, at its full 16-bit coordinates.
// Any setting may change on any clock; the only rule is a restart before the next pixel.
module harness (
    input clk, restart, step, exchange, mirror_columns, mirror_rows, spare,
    input [15:0] x_first, x_last, y_first, y_last, x_start, y_start,
    input [2:0] rsz, dwp, rch, rcv
);
    reg rst = 1;
    wire hit;
    wire [8:0] column, row;
    write_address dut (.*, .miss());

    wire [95:0] window = {x_first, x_last, y_first, y_last, x_start, y_start};
    reg [95:0] window_before;
    reg restarted = 0;
    wire steady = window == window_before;
    always @(posedge clk) begin
        rst <= 0;
        window_before <= window;
        restarted <= !rst && steady && (restarted || restart);
    end

    // The settings of the pixel that comes out now.
    reg [68:0] one, two, three;
    always @(posedge clk) {three, two, one} <= {two, one, step, exchange, mirror_columns, mirror_rows, spare, window[95:32]};
    wire stepped, mv, mx, my, tall;
    wire [15:0] left, right, top, bottom;
    assign {stepped, mv, mx, my, tall, left, right, top, bottom} = three;

    wire [15:0] rows = tall ? 384 : 320;
    wire [15:0] across = mx ? 16'd239 - column : column;
    wire [15:0] down = my ? rows - 16'd1 - row : row;
    wire [15:0] x = mv ? down : across, y = mv ? across : down;

    always @* begin
        if (step) assume (restarted && steady && !restart);
        if (!rst && hit) begin
            assert (stepped);
            assert (column < 240 && row < rows);
            assert (left <= x && x <= right && top <= y && y <= bottom);
            cover (mv && mx && my && tall && row == 383 && right > 1000);
            cover (left != 0 && x == right && x != left && y != top);
        end
    end

    // Lemmas, proved with the rest, that make it inductive.
    (* hierconn *) wire [15:0] \dut.u_x_axis.origin , \dut.u_x_axis.ahead , \dut.x ;
    (* hierconn *) wire [15:0] \dut.u_y_axis.origin , \dut.u_y_axis.ahead , \dut.y ;
    (* hierconn *) wire \dut.u_x_axis.wrap , \dut.u_x_axis.between , \dut.u_y_axis.wrap , \dut.u_y_axis.between ;
    axis_inside x_inside (restarted, window_before[95:64], \dut.u_x_axis.origin , \dut.x , \dut.u_x_axis.ahead , \dut.u_x_axis.wrap , \dut.u_x_axis.between );
    axis_inside y_inside (restarted, window_before[63:32], \dut.u_y_axis.origin , \dut.y , \dut.u_y_axis.ahead , \dut.u_y_axis.wrap , \dut.u_y_axis.between );
    (* hierconn *) wire \dut.u_x_axis.at_start , \dut.y_keep ;
    always @* if (restarted && !\dut.u_x_axis.at_start && \dut.y_keep )
        assert (window_before[63:48] <= \dut.y && \dut.y <= window_before[47:32]);
endmodule

module axis_inside (input restarted, input [31:0] span, input [15:0] origin, place, ahead, input wrap, between);
    wire [15:0] first = span[31:16], last = span[15:0];
    always @* if (restarted && first <= last) begin
        assert (first <= origin && origin <= last);
        if (!wrap || !between) assert (first <= place && place <= last);
        if (!wrap) assert (place != last && ahead == place + 16'd1);
    end
endmodule
