// The selector's switch pins. The link and reset are free, and so is the state before reset.
module harness (input clk, reset, link_data, link_shift, link_load);
    localparam BREAK_CLOCKS = 1;

    reg started = 0;
    always @(posedge clk) started <= 1;

    wire [64*12-1:0] banks;
    wire [2:0] colour;
    vref_selector dut (
        .clk, .rst(reset || !started), .link_data, .link_shift, .link_load, .vref_colour(colour),
        .vrt_top(banks[0 +: 64]), .vrt_bottom(banks[64 +: 64]), .vrt_fine(banks[128 +: 64]),
        .vrb_top(banks[192 +: 64]), .vrb_bottom(banks[256 +: 64]), .vrb_fine(banks[320 +: 64]),
        .vb(banks[384 +: 64]), .vc(banks[448 +: 64]), .vd(banks[512 +: 64]),
        .ve(banks[576 +: 64]), .vf(banks[640 +: 64]), .vg(banks[704 +: 64])
    );

    // Whether a switch was closed on each of the last clocks, the latest in bit 0.
    reg [BREAK_CLOCKS-1:0] was_closed = 0;
    reg [64*12-1:0] banks_before = 0;
    always @(posedge clk) if (started) begin
        was_closed <= {was_closed, |banks};
        banks_before <= banks;
    end

    // Two taps differ in some bit k of their numbers, which splits them.
    wire [11:0] closed, shorted;
    for (genvar n = 0; n < 12; n = n + 1) begin
        wire [63:0] bank = banks[64*n +: 64];
        assign closed[n] = |bank;
        wire [5:0] split;
        for (genvar k = 0; k < 6; k = k + 1) begin
            localparam [63:0] LOW = {(32 >> k){{(1 << k){1'b0}}, {(1 << k){1'b1}}}};
            assign split[k] = |(bank & LOW) && |(bank & ~LOW);
        end
        assign shorted[n] = |split;
    end

    always @* if (started) begin
        assert (shorted == 0);
        // The banks open and close together, and a colour is named only while they are closed.
        assert (closed == 0 ? colour == 0 : &closed);
        // A closed switch was closed before, or follows a whole break.
        if (closed != 0) assert (was_closed[0] ? banks == banks_before : was_closed == 0);
        cover (&closed && banks[5] && !was_closed[0]);
        cover (closed == 0 && banks_before[3]);
    end
endmodule
