/*
 * uno FIRMWARE.elf LINK BOOT_MILLIS: an ATmega328P under simavr, with its UART on a pty at LINK.
 * Its pins and every UART byte go through the parent, in step, over standard output and input:
 *
 *   P cycle driven-b levels-b driven-d levels-d   the pins changed; no answer
 *   S cycle     port B is being read; the answer's one value is SDO
 *   I byte      from the host; the answer's values go to the UART
 *   O byte      from the UART; the answer's values go to the host
 *
 * An answer is "n count value...". If n is not 0, the chip resets after n more pin changes.
 * If BOOT_MILLIS is not 0, opening the pty resets the chip and it stays deaf for that long.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { PINB = 0x23, DDRB, PORTB, DDRD = 0x2A, PORTD, SDO_BIT = 4, MOST_VALUES = 64 };
enum { IDLE_CYCLES = 1600000, LOOK_EVERY = 200, START_CYCLES = 16000 };

static avr_t *avr;
static avr_irq_t *uart;
static int master, uart_has_room;
static long changes_until_reset;
static avr_cycle_count_t last_active, started;
static avr_io_read_t read_port;
static void *read_port_param;

static int ask(char kind, unsigned long long argument, unsigned char *values) {
  long reset;
  int count;
  printf("%c %llu\n", kind, argument);
  fflush(stdout);
  if (scanf("%ld %d", &reset, &count) != 2 || count > MOST_VALUES) exit(0);
  for (int i = 0; i < count; i++) {
    if (scanf("%hhu", &values[i]) != 1) exit(0);
  }
  if (reset) changes_until_reset = reset;
  last_active = avr->cycle;
  return count;
}

static uint8_t on_read_pins(avr_t *chip, avr_io_addr_t address, void *unused) {
  unsigned char values[MOST_VALUES] = {0};
  ask('S', chip->cycle, values);
  return (read_port(chip, address, read_port_param) & ~(1 << SDO_BIT)) | values[0] << SDO_BIT;
}

static void on_room(avr_irq_t *irq, uint32_t value, void *room) { uart_has_room = room != NULL; }

static void on_output(avr_irq_t *irq, uint32_t byte, void *unused) {
  unsigned char values[MOST_VALUES];
  if (write(master, values, ask('O', byte & 0xFF, values)) < 0) return; /* nobody is listening */
}

static int report_pins(void) {
  static uint32_t reported = 1;
  const uint8_t *data = avr->data;
  uint32_t now = (uint32_t)data[DDRB] << 24 | data[PORTB] << 16 | data[DDRD] << 8 | data[PORTD];
  if (now == reported) return 0;
  reported = now;
  last_active = avr->cycle;
  printf("P %llu %d %d %d %d\n", (unsigned long long)avr->cycle, data[DDRB], data[PORTB],
         data[DDRD], data[PORTD]);
  return 1;
}

static void reset(void) {
  uint32_t flags = 0; /* no echo to the console, and no sleeping while the UART is polled */
  avr_cycle_count_t cycle = avr->cycle;
  avr_reset(avr);
  avr->cycle = last_active = started = cycle;
  avr->data[DDRB] = avr->data[PORTB] = avr->data[DDRD] = avr->data[PORTD] = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
  uart_has_room = 0;
  report_pins();
}

static void look_at_host(int boot_millis) {
  static int was_open;
  unsigned char byte, values[MOST_VALUES];
  int idle = avr->cycle - last_active > IDLE_CYCLES;
  struct pollfd host = {master, POLLIN, 0};
  poll(&host, 1, idle ? 2 : 0);
  int is_open = !(host.revents & POLLHUP);
  if (is_open && !was_open && boot_millis) {
    reset();
    usleep(1000 * boot_millis);
    while (read(master, &byte, 1) == 1) continue;
  }
  was_open = is_open;
  if (idle) {
    struct pollfd parent = {STDIN_FILENO, 0, 0};
    if (poll(&parent, 1, is_open ? 0 : 2)) exit(0);
  }
  if (avr->cycle - started > START_CYCLES && uart_has_room && read(master, &byte, 1) == 1) {
    int count = ask('I', byte, values);
    for (int i = 0; i < count; i++) avr_raise_irq(uart + UART_IRQ_INPUT, values[i]);
  }
}

int main(int argc, char **argv) {
  static elf_firmware_t firmware;
  int results = dup(STDOUT_FILENO); /* simavr chats on standard output while it loads */
  dup2(STDERR_FILENO, STDOUT_FILENO);
  if (argc != 4 || elf_read_firmware(argv[1], &firmware)) return 2;
  avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  firmware.frequency = 16000000;
  avr_load_firmware(avr, &firmware);
  fflush(stdout);
  dup2(results, STDOUT_FILENO);

  uart = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), 0);
  avr_irq_register_notify(uart + UART_IRQ_OUTPUT, on_output, NULL);
  avr_irq_register_notify(uart + UART_IRQ_OUT_XON, on_room, &uart_has_room);
  avr_irq_register_notify(uart + UART_IRQ_OUT_XOFF, on_room, NULL);
  read_port = avr->io[AVR_DATA_TO_IO(PINB)].r.c;
  read_port_param = avr->io[AVR_DATA_TO_IO(PINB)].r.param;
  avr->io[AVR_DATA_TO_IO(PINB)].r.c = on_read_pins;

  int slave;
  struct termios raw = {0};
  cfmakeraw(&raw);
  cfsetspeed(&raw, B115200);
  if (openpty(&master, &slave, NULL, &raw, NULL) || symlink(ttyname(slave), argv[2])) {
    perror(argv[2]);
    return 1;
  }
  close(slave);
  fcntl(master, F_SETFL, O_NONBLOCK);

  reset();
  for (unsigned long step = 0;; step++) {
    int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) return 1;
    if (report_pins() && changes_until_reset && !--changes_until_reset) reset();
    if (step % LOOK_EVERY == 0) look_at_host(atoi(argv[3]));
  }
}
