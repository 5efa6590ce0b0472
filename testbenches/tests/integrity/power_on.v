// power_on.rs fills in the capitalised comments.
module bench;
    /*PINS*/
    /*CHIP*/

    always #5 clk = !clk;
    always @(negedge clk) if (!rst) begin
        /*CHECKS*/
    end

    integer i;
    task send(input [8:0] word);
        begin
            /*SEND*/
        end
    endtask

    initial begin
        repeat (4) @(negedge clk);
        rst = 0;
        repeat (12) @(negedge clk);
        /*WORDS*/
        repeat (/*CLOCKS*/) @(negedge clk);
        $display("no X");
        $finish;
    end
endmodule
