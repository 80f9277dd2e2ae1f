/*
 * A source and a relay, with a lossy link between them. It prints every byte that the relay sends,
 * which must be the same on the host and on an AVR. The AVR also counts the cycles of each call.
 */
#include <stdio.h>

#include "node.h"

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static volatile uint16_t overflows;
ISR(TIMER1_OVF_vect) { ++overflows; }

static void start_clock(void) {
  TCNT1 = overflows = 0;
  TCCR1B = 1;
}

static uint32_t stop_clock(void) {
  uint32_t cycles;
  cli();
  cycles = TCNT1;
  TCCR1B = 0;
  cycles += (uint32_t)(overflows + ((TIFR1 & _BV(TOV1)) && cycles < 0x8000)) << 16;
  TIFR1 = _BV(TOV1);
  sei();
  return cycles;
}

static int put_character(char character, FILE* file) {
  (void)file;
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = character;
  return 0;
}

static void open_board(void) {
  fdevopen(put_character, NULL);
  UCSR0B = _BV(TXEN0);
  TIMSK1 = _BV(TOIE1);
  sei();
}

/* The simulator ends at a sleep that nothing can wake. */
static void close_board(void) {
  cli();
  sleep_mode();
}
#else
static void start_clock(void) {}
static uint32_t stop_clock(void) { return 0; }
static void open_board(void) {}
static void close_board(void) {}
#endif

typedef struct {
  uint32_t calls, sum, most;
} cost;

static void charge(cost* account, uint32_t cycles) {
  ++account->calls;
  account->sum += cycles;
  if (cycles > account->most) account->most = cycles;
}

static void report(const char* call, const cost* account) {
  printf("cycles to %s: mean %lu, most %lu\n", call, (unsigned long)(account->sum / account->calls),
         (unsigned long)account->most);
}

static uint8_t next_random(void) {
  static uint32_t state = 1;
  state = state * UINT32_C(22695477) + 1;
  return (uint8_t)(state >> 24);
}

static tandemcap_node source, relay;
static uint8_t packet[TANDEMCAP_PACKET_BYTES];
static cost hearing, sending;

static uint32_t run_source(void) {
  uint8_t data[TANDEMCAP_DATA_BYTES];
  size_t i, bytes;
  uint32_t wait;
  for (i = 0; i < sizeof data; ++i) data[i] = next_random();
  if (next_random() < 100) tandemcap_offer(&source, 1, data);
  wait = tandemcap_send(&source, packet, &bytes);
  if (bytes == 0 || next_random() < 64) return wait;
  start_clock();
  tandemcap_hear(&relay, packet, bytes);
  charge(&hearing, stop_clock());
  return wait;
}

static uint32_t run_relay(void) {
  size_t i, bytes;
  uint32_t wait, cycles;
  start_clock();
  wait = tandemcap_send(&relay, packet, &bytes);
  cycles = stop_clock();
  if (bytes > 0) charge(&sending, cycles);
  printf("wait %lu, bytes ", (unsigned long)wait);
  for (i = 0; i < bytes; ++i) printf("%02x", packet[i]);
  printf("\n");
  return wait;
}

int main(void) {
  uint32_t source_due = 0, relay_due = 0;
  unsigned call;
  open_board();
  tandemcap_start(&source, 1, 1);
  tandemcap_start(&relay, 2, 1);
  for (call = 0; call < 1000; ++call) {
    if (call == 400) tandemcap_start(&source, 1, UINT32_C(0xfedcba98));
    if (call == 700) tandemcap_start(&relay, 2, 2);
    if (source_due < relay_due) {
      source_due += run_source();
    } else {
      relay_due += run_relay();
    }
  }
  report("hear", &hearing);
  report("send", &sending);
  close_board();
  return 0;
}
