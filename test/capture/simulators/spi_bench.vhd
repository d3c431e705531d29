-- Sends AE and 8D at 4 MHz. Makes ghdl.vcd: ghdl -c spi_bench.vhd -r spi_bench --vcd=ghdl.vcd
library ieee;
use ieee.std_logic_1164.all;

entity spi_bench is
end entity;

architecture bench of spi_bench is
  constant bytes : std_logic_vector(15 downto 0) := x"AE8D";
  signal sck : std_logic := '0';
  signal cs : std_logic := 'H';
  signal mosi : std_logic;
begin
  process
  begin
    wait for 500 ns;
    cs <= '0';
    for position in bytes'range loop
      mosi <= bytes(position);
      wait for 125 ns;
      sck <= '1';
      wait for 125 ns;
      sck <= '0';
    end loop;
    wait for 250 ns;
    cs <= 'H';
    mosi <= 'Z';
    wait;
  end process;
end architecture;
