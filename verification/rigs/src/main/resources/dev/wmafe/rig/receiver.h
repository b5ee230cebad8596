/*
 * The wire from the host, and an AVR's UART receiver on it, bit by bit. simavr's own receiver takes
 * whole bytes into a long queue. A real one holds three, starts in the middle of a byte if it is
 * turned on then, and makes other bytes of those that come at the wrong baud rate.
 */
#include <avr_uart.h>
#include <sim_avr.h>

enum { UCSR0A = 0xC0, UCSR0B, UBRR0L = 0xC4, UBRR0H, UDR0 };
enum { U2X = 1 << 1, FE = 1 << 4, RXC = 1 << 7, RXEN = 1 << 4, RXCIE = 1 << 7 };
enum { HELD_BYTES = 3, STOP_BIT = 9, FRAME_BITS = 10, BAD_STOP = 0x100 };

static struct {
  uint8_t bytes[256], head, tail;
  double start, bit_cycles;
} wire;

static struct {
  avr_uart_t *uart;
  int held[HELD_BYTES], count;
  int level, bit, value; /* bit is -1 between bytes */
  double sample_at;
} receiver = {.level = 1, .bit = -1};

static int wire_backlog(void) { return (uint8_t)(wire.tail - wire.head); }

static void wire_send(uint8_t byte, double bit_cycles, uint64_t now) {
  if (!wire_backlog()) wire.start = now;
  wire.bit_cycles = bit_cycles;
  wire.bytes[wire.tail++] = byte;
}

static int wire_level(uint64_t now) {
  while (wire_backlog() && now >= wire.start + FRAME_BITS * wire.bit_cycles) {
    wire.head++;
    wire.start += FRAME_BITS * wire.bit_cycles;
  }
  if (!wire_backlog()) return 1;
  int frame = 1 << STOP_BIT | wire.bytes[wire.head] << 1;
  return frame >> (int)((now - wire.start) / wire.bit_cycles) & 1;
}

static int uart_bit_cycles(const avr_t *avr) {
  return ((avr->data[UBRR0H] << 8 | avr->data[UBRR0L]) + 1) * (avr->data[UCSR0A] & U2X ? 8 : 16);
}

static void receiver_sample(int level) {
  if (receiver.bit == STOP_BIT) {
    if (receiver.count < HELD_BYTES) receiver.count++; /* if full, the newest byte is lost */
    receiver.held[receiver.count - 1] = receiver.value >> 1 | (level ? 0 : BAD_STOP);
    receiver.bit = -1;
  } else if (receiver.bit == 0 && level) {
    receiver.bit = -1; /* too short for a start bit */
  } else {
    receiver.value |= level << receiver.bit++;
  }
}

/* To be called after each instruction. */
static void receiver_step(avr_t *avr, uint64_t now) {
  int level = wire_level(now);
  if (!(avr->data[UCSR0B] & RXEN)) {
    receiver.count = 0;
    receiver.bit = -1;
  } else if (receiver.bit < 0 && receiver.level && !level) {
    receiver.bit = receiver.value = 0;
    receiver.sample_at = now + uart_bit_cycles(avr) / 2;
  } else if (receiver.bit >= 0 && now >= receiver.sample_at) {
    receiver_sample(level);
    receiver.sample_at += uart_bit_cycles(avr);
  }
  receiver.level = level;
  if (receiver.count && avr->data[UCSR0B] & RXCIE && avr->sreg[S_I] && !receiver.uart->rxc.pending) {
    avr_raise_interrupt(avr, &receiver.uart->rxc);
  }
}

static uint8_t on_read_status(avr_t *avr, avr_io_addr_t address, void *unused) {
  int flags = !receiver.count ? 0 : receiver.held[0] & BAD_STOP ? RXC | FE : RXC;
  return (avr->data[address] & ~(RXC | FE)) | flags;
}

static uint8_t on_read_data(avr_t *avr, avr_io_addr_t address, void *unused) {
  uint8_t value = receiver.held[0];
  for (int i = 1; i < receiver.count; i++) receiver.held[i - 1] = receiver.held[i];
  if (receiver.count) receiver.count--;
  return value;
}

static void receiver_install(avr_t *avr) {
  for (avr_io_t *io = avr->io_port; io; io = io->next) {
    if (io->irq_ioctl_get == AVR_IOCTL_UART_GETIRQ('0')) receiver.uart = (avr_uart_t *)io;
  }
  avr->io[AVR_DATA_TO_IO(UCSR0A)].r.c = on_read_status;
  avr->io[AVR_DATA_TO_IO(UDR0)].r.c = on_read_data;
}
