/*
 * uno MCU FIRMWARE.elf LINK RESET_MILLIS [BOOTLOADER.bin ADDRESS]: an Arduino under simavr, with its
 * UART on a pty at LINK. Its pins and every UART byte go through the parent, in step, over standard
 * output and input:
 *
 *   P cycle driven levels   pins 0 to 13 changed; no answer
 *   W cycle     the bootloader erased or wrote flash; no answer
 *   S cycle     SDO's port is being read; the answer's one value is SDO
 *   I byte      from the host; the answer's values go to the UART
 *   O byte      from the UART; the answer's values go to the host
 *
 * An answer is "n count value...". If n is not 0, the chip resets after n more pin changes.
 * SIGUSR1 resets it at once. If RESET_MILLIS is not 0, opening the pty holds it in reset that long.
 * Power-up goes straight to the sketch. Simulated time never runs ahead of the clock in a bootloader.
 */
#define _GNU_SOURCE
#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include <avr_watchdog.h>
#include <sim_elf.h>

#include "receiver.h"

/* The address of each port's PIN register, which its DDR and PORT follow. */
enum { B = 0x23, D = 0x29, E = 0x2C, G = 0x32, H = 0x100, DDR = 1, PORT = 2 };
enum { MCUSR = 0x54, WDTCSR = 0x60, EXTRF = 1 << 1, WDRF = 1 << 3, FIRST_IO = 0x20 };
enum { SPMCSR = 0x57, ERASE_WRITE_OR_LOCK = 0x0E, SPM = 0x95E8 };
enum { HERTZ = 16000000, IDLE_CYCLES = HERTZ / 10, LOOK_EVERY = 200, MOST_VALUES = 64 };
enum { PINS = 14, SDO = 12 };

static const struct pin {
  int port, bit;
} UNO_PINS[PINS] = {{D, 0}, {D, 1}, {D, 2}, {D, 3}, {D, 4}, {D, 5}, {D, 6},
                    {D, 7}, {B, 0}, {B, 1}, {B, 2}, {B, 3}, {B, 4}, {B, 5}},
  MEGA_PINS[PINS] = {{E, 0}, {E, 1}, {E, 4}, {E, 5}, {G, 5}, {E, 3}, {H, 3},
                     {H, 4}, {H, 5}, {H, 6}, {B, 4}, {B, 5}, {B, 6}, {B, 7}},
  *pins;

static avr_t *avr;
static int master, was_open, reset_millis;
static long changes_until_reset;
static volatile sig_atomic_t button_pressed;
static uint64_t now, last_active; /* in cycles; simavr's own count restarts at a reset */
static double reset_at_seconds;
static uint64_t reset_at_cycle;
static avr_io_read_t read_port;
static void *read_port_param;

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static int in_bootloader(void) { return avr->reset_pc && avr->pc >= avr->reset_pc; }

static double host_bit_cycles(void) {
  struct termios2 settings = {0};
  ioctl(master, TCGETS2, &settings);
  return (double)HERTZ / settings.c_ospeed;
}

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
  last_active = now;
  return count;
}

static uint8_t on_read_pins(avr_t *chip, avr_io_addr_t address, void *unused) {
  unsigned char values[MOST_VALUES] = {0};
  if (!in_bootloader()) ask('S', now, values);
  int bit = pins[SDO].bit;
  return (read_port(chip, address, read_port_param) & ~(1 << bit)) | values[0] << bit;
}

static void on_output(avr_irq_t *irq, uint32_t byte, void *unused) {
  unsigned char values[MOST_VALUES];
  double ratio = uart_bit_cycles(avr) / host_bit_cycles();
  if (ratio < 0.95 || ratio > 1.05) byte = 0; /* the host cannot make it out */
  int count = ask('O', byte & 0xFF, values);
  if (was_open && write(master, values, count) < 0) return; /* nobody is listening */
}

static void on_button(int signal) { button_pressed = 1; }

static uint64_t port_state(int port) { return avr->data[port + DDR] << 8 | avr->data[port + PORT]; }

static int report_pins(void) {
  static uint64_t reported = 1;
  uint64_t ports = port_state(B) << 48 | port_state(pins[0].port) << 32 |
                   port_state(pins[4].port) << 16 | port_state(pins[6].port);
  if (ports == reported) return 0;
  reported = ports;
  last_active = now;
  int driven = 0, levels = 0;
  for (int i = 0; i < PINS; i++) {
    driven |= (avr->data[pins[i].port + DDR] >> pins[i].bit & 1) << i;
    levels |= (avr->data[pins[i].port + PORT] >> pins[i].bit & 1) << i;
  }
  printf("P %llu %d %d\n", (unsigned long long)now, driven, levels);
  if (in_bootloader()) fflush(stdout); /* no question follows that would */
  return 1;
}

static void reset(int cause) {
  uint32_t flags = 0; /* no echo to the console, and no sleeping while the UART is polled */
  memset(avr->data + FIRST_IO, 0, avr->ioend + 1 - FIRST_IO);
  avr_reset(avr);
  avr->data[MCUSR] = cause;
  avr->data[UCSR0B] = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
  last_active = reset_at_cycle = now;
  reset_at_seconds = seconds();
  report_pins();
}

static void hold_in_reset(void) {
  unsigned char lost;
  reset(EXTRF);
  usleep(1000 * reset_millis);
  while (read(master, &lost, 1) == 1) continue;
  wire.head = wire.tail;
  reset_at_seconds = seconds();
}

static void look_at_host(void) {
  unsigned char byte, values[MOST_VALUES];
  int idle = !in_bootloader() && now - last_active > IDLE_CYCLES;
  int early = in_bootloader() && (now - reset_at_cycle) > (seconds() - reset_at_seconds) * HERTZ;
  struct pollfd host = {master, POLLIN, 0};
  poll(&host, 1, idle ? 2 : 0);
  int is_open = !(host.revents & POLLHUP);
  if (is_open && !was_open && reset_millis) hold_in_reset();
  was_open = is_open;
  if (idle || early) {
    struct pollfd parent = {STDIN_FILENO, 0, 0};
    if (poll(&parent, 1, early || !is_open ? 2 : 0) > 0) exit(0);
  }
  if (button_pressed) {
    button_pressed = 0;
    reset(EXTRF);
  }
  if (host.revents & POLLIN && wire_backlog() < 2 && read(master, &byte, 1) == 1) {
    int count = ask('I', byte, values);
    for (int i = 0; i < count; i++) wire_send(values[i], host_bit_cycles(), now);
  }
}

static void watch_flash(void) {
  int opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
  if (opcode == SPM && avr->data[SPMCSR] & ERASE_WRITE_OR_LOCK) {
    printf("W %llu\n", (unsigned long long)now);
    fflush(stdout);
  }
}

/* simavr puts off a new watchdog period until the next WDR, and optiboot leaves by shortening it. */
static void apply_watchdog_period(void) {
  static uint8_t applied;
  if (applied != avr->data[WDTCSR]) avr_ioctl(avr, AVR_IOCTL_WATCHDOG_RESET, NULL);
  applied = avr->data[WDTCSR];
}

static int load_bootloader(const char *path, avr_flashaddr_t address) {
  FILE *file = fopen(path, "rb");
  avr->reset_pc = address;
  avr->codeend = avr->flashend;
  return file && fread(avr->flash + address, 1, avr->flashend + 1 - address, file) && !fclose(file);
}

static int open_pty(const char *link) {
  struct termios2 raw = {.c_cflag = CS8 | CREAD | B115200, .c_cc[VMIN] = 1};
  master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  /* A pty shows that it is not open only after it has been. */
  return master >= 0 && !unlockpt(master) && !ioctl(master, TCSETS2, &raw) &&
         !close(open(ptsname(master), O_RDWR | O_NOCTTY)) && !symlink(ptsname(master), link);
}

int main(int argc, char **argv) {
  static elf_firmware_t firmware;
  int results = dup(STDOUT_FILENO); /* simavr chats on standard output while it loads */
  dup2(STDERR_FILENO, STDOUT_FILENO);
  if ((argc != 5 && argc != 7) || elf_read_firmware(argv[2], &firmware)) return 2;
  pins = strcmp(argv[1], "atmega2560") ? UNO_PINS : MEGA_PINS;
  reset_millis = atoi(argv[4]);
  avr = avr_make_mcu_by_name(argv[1]);
  avr_init(avr);
  firmware.frequency = HERTZ;
  avr_load_firmware(avr, &firmware);
  if (argc == 7 && !load_bootloader(argv[5], atoi(argv[6]))) return 2;
  fflush(stdout);
  dup2(results, STDOUT_FILENO);

  receiver_install(avr);
  avr_irq_register_notify(receiver.uart->io.irq + UART_IRQ_OUTPUT, on_output, NULL);
  read_port = avr->io[AVR_DATA_TO_IO(B)].r.c;
  read_port_param = avr->io[AVR_DATA_TO_IO(B)].r.param;
  avr->io[AVR_DATA_TO_IO(B)].r.c = on_read_pins;
  signal(SIGUSR1, on_button);
  if (!open_pty(argv[3])) {
    perror(argv[3]);
    return 1;
  }

  reset(0);
  avr->pc = 0;
  const avr_run_t usual_run = avr->run;
  for (unsigned long step = 0;; step++) {
    if (in_bootloader()) {
      watch_flash();
      apply_watchdog_period();
    }
    avr_cycle_count_t before = avr->cycle;
    int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) return 1;
    now += avr->cycle - before;
    if (avr->run != usual_run) reset(WDRF); /* that is how simavr's watchdog asks for one */
    receiver_step(avr, now);
    if (report_pins() && changes_until_reset && !--changes_until_reset) reset(EXTRF);
    if (step % LOOK_EVERY == 0) look_at_host();
  }
}
