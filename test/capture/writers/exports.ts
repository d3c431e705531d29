import { lines } from "./wave.ts";

/** Analyzers' exports of the same traffic: the commands AE and 2C to address 3C, or over SPI with D/C on MISO. */
export const EXPORTS = {
  "SPI analyzer export": lines([
    "Time [s],Packet ID,MOSI,MISO",
    "1.500000000000000,0,0xAE,0x00",
    "1.500010000000000,0,0x2C,0xFF",
  ]),
  "I2C analyzer export": lines([
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK",
    "1.500000000000000,0,0x78,0x00,Write,ACK",
    "1.500090000000000,0,0x78,0xAE,Write,ACK",
    "1.500300000000000,1,0x78,0x00,Write,ACK",
    "1.500390000000000,1,0x78,0x2C,Write,NAK",
  ]),
  "I2C data table": lines([
    'name,type,start_time,duration,"ack","address","read","data"',
    '"OLED","start",1.5,0.000000002,,,,',
    '"OLED","address",1.50001,8e-05,true,0x3C,false,',
    '"OLED","data",1.5001,8e-05,true,,,0x00',
    '"OLED","data",1.5002,8e-05,true,,,0xAE',
    '"OLED","stop",1.50025,0.000000002,,,,',
    '"OLED","address",1.5003,8e-05,true,0x3C,false,',
    '"OLED","data",1.5004,8e-05,true,,,0x00',
    '"OLED","data",1.5005,8e-05,false,,,0x2C',
    '"OLED","stop",1.5006,0.000000002,,,,',
  ]),
  "I2C decoded protocols": lines([
    "Time [s], Analyzer Name, Decoded Protocol Result",
    "1.500000000000000,I2C,Setup Write to [0x78] + ACK",
    "1.500090000000000,I2C,0x00 + ACK",
    "1.500180000000000,I2C,0xAE + ACK",
    "1.500300000000000,I2C,Setup Write to [0x78] + ACK",
    "1.500390000000000,I2C,0x00 + ACK",
    "1.500480000000000,I2C,0x2C + NAK",
  ]),
};
