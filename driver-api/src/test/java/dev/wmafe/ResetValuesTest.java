package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.chips.Chips;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A value missing from {@link ResetValues} would let a wrong chip pass unnoticed. */
class ResetValuesTest {
  private final List<ChipTable<?>> readable =
      Chips.all().stream()
          .filter(chip -> chip.timing().hasReadBack())
          .<ChipTable<?>>map(ChipTable::of)
          .toList();

  @Test
  void itHasEveryDefaultAndNoOtherByteButZero() {
    for (ChipTable<?> asked : readable) {
      for (Row row : asked.storedRows()) {
        int at = row.address();
        assertThat(IntStream.range(0, 256).filter(value -> ResetValues.mayBeADefault(at, value)))
            .as("the defaults at %02X", at)
            .isEqualTo(
                IntStream.range(0, 256)
                    .filter(value -> value == 0 || isADefault(at, value))
                    .boxed()
                    .toList());
      }
    }
  }

  @Test
  void itHasEveryRevisionAndEveryChipWithNoneReadsThatAddress() {
    for (ChipTable<?> chip : readable) {
      if (chip.revision() != ChipTable.NONE) {
        int at = chip.revision();
        assertThat(ResetValues.mayBeARevision(at, chip.storedRow(at).defaultValue()))
            .as("%s", chip)
            .isTrue();
        assertThat(readable).allMatch(other -> other.storedRow(at).isStored());
      }
    }
  }

  private boolean isADefault(int address, int value) {
    return readable.stream().anyMatch(chip -> chip.isDefault(address, value));
  }
}
