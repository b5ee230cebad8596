package dev.wmafe.bringup.internal.export;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.CRC32;

/** A C header with the table and a routine that sends it through the user's pin functions. */
public final class CSender {
  private static final String TEMPLATE =
      """

      // The guard ends in a checksum, so that two different tables of one name fail to compile.
      #ifndef ${NAME}_SENDER_${checksum}
      #define ${NAME}_SENDER_${checksum}

      #include <stdint.h>

      #define ${NAME}_TABLE_ROWS ${rows}
      #define ${NAME}_STEP_NS ${step} // between edges: meets each ${chip} limit twice over

      // {address, value}
      static const uint8_t ${name}_table[${NAME}_TABLE_ROWS][2] = {
      ${pairs}};

      // Sends the table. Call it once the chip has power and the three pins are outputs, at any level.
      // sck, sdi and sen each set a pin to 0 or 1. wait_ns waits at least that many nanoseconds;
      // longer is fine, and so are interrupts. All three pins are left low.
      static inline void ${name}_send(
          void (*sck)(int), void (*sdi)(int), void (*sen)(int), void (*wait_ns)(unsigned)) {
        wait_ns(${NAME}_STEP_NS); // a pin may have only just gone high
        sck(0);
        sen(0);
        for (unsigned row = 0; row < ${NAME}_TABLE_ROWS; row++) {
          unsigned frame = ${name}_table[row][0] * 256u + ${name}_table[row][1];
          for (unsigned mask = 1u << 13; mask != 0; mask >>= 1) {
            sdi((frame & mask) != 0);
            wait_ns(${NAME}_STEP_NS);
            sck(1);
            wait_ns(${NAME}_STEP_NS);
            sck(0);
          }
          sdi(0);
          wait_ns(${NAME}_STEP_NS);
          sen(1);
          wait_ns(${NAME}_STEP_NS);
          sen(0);
        }
        wait_ns(${NAME}_STEP_NS); // the caller may clock at once
      }

      #endif
      """;

  private CSender() {}

  public static String print(ExportedWrites setUp) {
    ExportedWrites table = setUp.afterAReset();
    CRC32 checksum = new CRC32();
    checksum.update(
        (table.name + table.state.chip() + table.writes).getBytes(StandardCharsets.UTF_8));
    return table.senderTitle()
        + TEMPLATE
            .replace("${NAME}", table.name.toUpperCase(Locale.ROOT))
            .replace("${name}", table.name)
            .replace("${checksum}", "%08X".formatted(checksum.getValue()))
            .replace("${chip}", table.state.chip().name())
            .replace("${rows}", Integer.toString(table.writes.size()))
            .replace("${step}", Integer.toString(table.stepNanos()))
            .replace("${pairs}", table.pairs());
  }
}
