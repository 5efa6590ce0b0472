// The pointer that crosses the clocks changes by one bit at a time. A synchronizer that settles
// either way therefore sees its old value or its new one.
module harness (input bus_wr_n, bus_cs_n);
    parallel_host dut (.clk(bus_wr_n), .rst(1'b0), .bus_wr_n, .bus_cs_n, .bus_dc(1'b0), .bus_data_i(8'd0));
    (* hierconn *) wire [3:0] \dut.u_fifo.u_crossing.async_in ;
    wire [3:0] pointer = \dut.u_fifo.u_crossing.async_in ;

    reg [1:0] running = 0;
    reg [3:0] previous;
    always @(posedge bus_wr_n) {running, previous} <= {running[0], 1'b1, pointer};
    wire [3:0] change = pointer ^ previous;

    always @* if (running[1]) begin
        assert ((change & (change - 4'd1)) == 0);
        cover (change == 4'b1000);
    end
endmodule
