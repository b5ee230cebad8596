// The wmafe serial bridge: clocks frames into a Wolfson scanner front end for `afe --port serial:`.
// docs/serial.md has the wiring and the protocol. 5 V logic destroys a chip whose DVDD2 is 3.3 V.

const uint8_t PIN_SEN = 10, PIN_SDI = 11, PIN_SDO = 12, PIN_SCK = 13;
const uint8_t FIRST_SPARE = 2, LAST_SPARE = 9;
const unsigned long BAUD = 115200;

#if defined(ARDUINO_AVR_UNO) || defined(ARDUINO_AVR_NANO) || defined(ARDUINO_AVR_MEGA2560) || \
    defined(ARDUINO_AVR_LEONARDO)
const uint8_t LOGIC_DECIVOLTS = 50;
#elif defined(ARDUINO_ARCH_RP2040)
const uint8_t LOGIC_DECIVOLTS = 33;
#else
const uint8_t LOGIC_DECIVOLTS = 0;  // not known
#endif

const uint8_t PROTOCOL = 1;
const uint8_t MOST_FRAMES = 200;

const uint8_t MARK_ESCAPE = 0xFC, MARK_START = 0xFD, MARK_END = 0xFE, ESCAPE_FLIP = 0x20;
const uint8_t ASK_HELLO = 0x01, ASK_FRAMES = 0x02, ASK_PIN = 0x03, ANSWER = 0x80;
const uint8_t SAY_STARTED = 0xE0, SAY_DAMAGED = 0xE1, SAY_NO_SESSION = 0xE2, SAY_REFUSED = 0xE3;
const uint8_t PIN_TO_LOW = 0, PIN_TO_HIGH = 1, PIN_TO_INPUT = 2, PIN_TO_READ = 3;
const uint8_t HEAD_BYTES = 2, CRC_BYTES = 4, NONCE_BYTES = 4;
const uint8_t READ_BIT = 0x10;

uint8_t request[HEAD_BYTES + 2 * MOST_FRAMES + CRC_BYTES];
uint16_t requestLength;
bool receiving, escaped;

// The last reply is kept, so that a repeated request is answered and not run again.
uint8_t reply[HEAD_BYTES + MOST_FRAMES];
uint8_t replyLength;
bool inSession;

uint32_t crc32(const uint8_t *data, uint16_t length) {
  uint32_t crc = 0xFFFFFFFFUL;
  while (length--) {
    crc ^= *data++;
    for (uint8_t i = 0; i < 8; i++) crc = crc & 1 ? crc >> 1 ^ 0xEDB88320UL : crc >> 1;
  }
  return ~crc;
}

void sendEscaped(uint8_t value) {
  if (value >= MARK_ESCAPE && value <= MARK_END) {
    Serial.write(MARK_ESCAPE);
    value ^= ESCAPE_FLIP;
  }
  Serial.write(value);
}

void sendPacket(const uint8_t *data, uint8_t length) {
  uint32_t crc = crc32(data, length);
  Serial.write(MARK_START);
  for (uint8_t i = 0; i < length; i++) sendEscaped(data[i]);
  for (uint8_t i = 0; i < CRC_BYTES; i++) sendEscaped(crc >> 8 * i);
  Serial.write(MARK_END);
}

void say(uint8_t notice, uint8_t sequence) {
  const uint8_t packet[] = {notice, sequence};
  sendPacket(packet, sizeof packet);
}

// The pause covers every limit of every chip, on boards whose digitalWrite is fast.
void drive(uint8_t pin, bool high) {
  digitalWrite(pin, high ? HIGH : LOW);
  delayMicroseconds(1);
}

// Clocks out the low `count` bits. SDO changes as SCK falls, so it is read before SCK rises.
uint8_t shift(uint8_t bits, uint8_t count, bool listen) {
  uint8_t heard = 0;
  while (count--) {
    drive(PIN_SDI, bits >> count & 1);
    if (listen) heard = heard << 1 | (digitalRead(PIN_SDO) == HIGH);
    drive(PIN_SCK, true);
    drive(PIN_SCK, false);
  }
  return heard;
}

bool runFrames(const uint8_t *body, uint16_t length) {
  if (length % 2) return false;
  bool byteWaiting = false;  // a register comes out while the next frame goes in
  for (uint16_t i = 0; i < length; i += 2) {
    uint8_t heard = shift(body[i] << 2 | body[i + 1] >> 6, 8, byteWaiting);
    if (byteWaiting) reply[replyLength++] = heard;
    shift(body[i + 1], 6, false);
    drive(PIN_SEN, true);
    drive(PIN_SEN, false);
    byteWaiting = body[i] & READ_BIT;
  }
  if (byteWaiting) reply[replyLength++] = shift(0, 8, true);
  return true;
}

bool runPin(const uint8_t *body, uint16_t length) {
  const uint8_t pin = body[0], action = body[1];
  if (length != 2 || pin < FIRST_SPARE || pin > LAST_SPARE || action > PIN_TO_READ) return false;
  if (action == PIN_TO_INPUT) {
    pinMode(pin, INPUT);
  } else if (action != PIN_TO_READ) {
    // Before, so that no other level shows; and after, for cores that ignore the first.
    drive(pin, action == PIN_TO_HIGH);
    pinMode(pin, OUTPUT);
    drive(pin, action == PIN_TO_HIGH);
  }
  reply[replyLength++] = digitalRead(pin) == HIGH;
  return true;
}

bool runHello(const uint8_t *body, uint16_t length) {
  if (length < NONCE_BYTES) return false;
  const uint8_t facts[] = {PROTOCOL, MOST_FRAMES, LOGIC_DECIVOLTS, FIRST_SPARE, LAST_SPARE};
  memcpy(reply + HEAD_BYTES, body, NONCE_BYTES);
  memcpy(reply + HEAD_BYTES + NONCE_BYTES, facts, sizeof facts);
  replyLength += NONCE_BYTES + sizeof facts;
  inSession = true;
  return true;
}

bool requestIsWhole() {
  if (escaped || requestLength < HEAD_BYTES + CRC_BYTES) return false;
  uint32_t crc = 0;
  for (uint8_t i = 1; i <= CRC_BYTES; i++) crc = crc << 8 | request[requestLength - i];
  return crc == crc32(request, requestLength - CRC_BYTES);
}

void obey() {
  if (!requestIsWhole()) return say(SAY_DAMAGED, 0);
  const uint8_t type = request[0], sequence = request[1];
  if (type != ASK_HELLO && !inSession) return say(SAY_NO_SESSION, sequence);
  if (type == ASK_HELLO || sequence != reply[1]) {
    const uint8_t *body = request + HEAD_BYTES;
    const uint16_t length = requestLength - HEAD_BYTES - CRC_BYTES;
    replyLength = HEAD_BYTES;
    const bool done = type == ASK_HELLO    ? runHello(body, length)
                      : type == ASK_FRAMES ? runFrames(body, length)
                                           : type == ASK_PIN && runPin(body, length);
    reply[0] = done ? type | ANSWER : SAY_REFUSED;
    reply[1] = sequence;
  }
  sendPacket(reply, replyLength);
}

void receive(uint8_t value) {
  if (value == MARK_START) {
    receiving = true;
    escaped = false;
    requestLength = 0;
  } else if (!receiving) {
    return;
  } else if (value == MARK_END) {
    receiving = false;
    obey();
  } else if (value == MARK_ESCAPE) {
    escaped = true;
  } else if (requestLength == sizeof request) {
    receiving = false;
    say(SAY_DAMAGED, 0);
  } else {
    request[requestLength++] = escaped ? value ^ ESCAPE_FLIP : value;
    escaped = false;
  }
}

void outputLow(uint8_t pin) {
  digitalWrite(pin, LOW);
  pinMode(pin, OUTPUT);
  digitalWrite(pin, LOW);
}

void setup() {
  outputLow(PIN_SEN);
  outputLow(PIN_SCK);
  outputLow(PIN_SDI);
  pinMode(PIN_SDO, INPUT_PULLUP);  // an open SDO then reads as stuck high, not as noise
  Serial.begin(BAUD);
  say(SAY_STARTED, 0);
}

void loop() {
  while (Serial.available() > 0) receive(Serial.read());
}
