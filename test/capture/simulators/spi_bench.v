// Sends AE and 8D at 4 MHz. Makes icarus.vcd: iverilog -o /tmp/bench spi_bench.v && vvp /tmp/bench
`timescale 1ns / 1ps
module spi_bench;
  reg sck = 0, cs = 1, mosi;
  reg [15:0] bytes = 16'hAE8D;

  initial begin
    $dumpfile("icarus.vcd");
    $dumpvars;
    #500 cs = 0;
    repeat (16) begin
      mosi = bytes[15];
      #125 sck = 1;
      #125 sck = 0;
      bytes = bytes << 1;
    end
    #250 cs = 1;
    mosi = 1'bz;
    #500 $finish;
  end
endmodule
