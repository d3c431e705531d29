/* Prints a bus log in place of driving a display.
 *   cc examples/bus-log.c -o bus-log && ./bus-log | panelscope check - */
#include <stdint.h>
#include <stdio.h>

/* Call these from the driver's lowest layer: on the host instead of the hardware, or on the board beside it. */
static void log_bytes(int is_data, const uint8_t *bytes, size_t count) {
  putchar(is_data ? 'D' : 'C');
  while (count--) printf(" %02x", *bytes++);
  putchar('\n');
}
static void log_reset(int level) { printf("RES %d\n", level); }
static void log_wait_us(unsigned long microseconds) { printf("WAIT %lu\n", microseconds); }

/* In place of your driver: a 128 x 64 SSD1306 that shows a chessboard. */
int main(void) {
  static const uint8_t set_up[] = {0xAE, 0xA8, 0x3F, 0xDA, 0x12, 0xA1, 0xC8, 0x8D, 0x14, 0x20, 0x00};
  static const uint8_t display_on[] = {0xAF};
  static uint8_t frame[8 * 128];
  for (size_t at = 0; at < sizeof frame; at++) frame[at] = (at / 8 + at / 128) % 2 ? 0x00 : 0xFF;

  log_reset(0);
  log_wait_us(10);
  log_reset(1);
  log_wait_us(10);
  log_bytes(0, set_up, sizeof set_up);
  log_bytes(1, frame, sizeof frame);
  log_bytes(0, display_on, sizeof display_on);
  return 0;
}
