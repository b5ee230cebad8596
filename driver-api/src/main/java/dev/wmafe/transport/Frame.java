package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Numbers;

/** Fourteen bits on SDI, most significant first, followed by one SEN pulse. */
public sealed interface Frame {
  /** The number of SCK clocks in a frame. */
  int BITS = 14;

  /** The register's six-bit address. */
  int address();

  /** The fourteen bits as they go out: the address, with a4 set for a read, and then a byte. */
  int bits();

  /**
   * Writes a byte.
   *
   * @param address 0x00 to 0x3F
   * @param data 0x00 to 0xFF
   */
  record Write(int address, int data) implements Frame {
    /** Refuses what does not fit in a frame. */
    public Write {
      check(address, data);
    }

    @Override
    public int bits() {
      return address << 8 | data;
    }

    @Override
    public String toString() {
      return Numbers.hexDigits(address) + "=" + Numbers.hexDigits(data);
    }
  }

  /**
   * Asks for a register. Its byte comes out on SDO during the next eight clocks.
   *
   * @param address the register's address, with a4 clear
   * @param filler the data byte, which the chip ignores. Noise on a4 would turn the frame into a
   *     write of this byte, so the safest filler is what the register holds already.
   */
  record Read(int address, int filler) implements Frame {
    private static final int A4 = 0x10;

    /** Refuses what does not fit in a frame. */
    public Read {
      check(address, filler);
      if ((address & A4) != 0) {
        throw AfeException.invalid(
            "Address "
                + Numbers.hex(address)
                + " cannot be read: bit a4 marks a read, so no register has it set. Did you mean "
                + Numbers.hex(address & ~A4)
                + "?");
      }
    }

    /** A read with a filler of zero. */
    public Read(int address) {
      this(address, 0);
    }

    @Override
    public int bits() {
      return (address | A4) << 8 | filler;
    }

    @Override
    public String toString() {
      return Numbers.hexDigits(address) + "?";
    }
  }

  private static void check(int address, int data) {
    if (address < 0 || address > 0x3F) {
      throw AfeException.invalid(
          "Address "
              + Numbers.hex(address)
              + " does not fit in six bits: addresses run from 0x00 to 0x3F.");
    }
    Numbers.checkedByte(data);
  }
}
