package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chip with no map, and what a part number that has none is told. */
class GenericChipTest {
  private static final String GENERIC = "Chips.named(\"generic\")";

  private final Chip<?> generic = Chips.named(" Generic ");
  private final List<Frame> sent = new ArrayList<>();
  private final Transport transport =
      frames -> {
        sent.addAll(frames);
        return frames.stream()
            .filter(Frame.Read.class::isInstance)
            .mapToInt(read -> 0xA5)
            .toArray();
      };

  @Test
  void eachLimitIsTheSlowestOfAnyDatasheet() {
    // The SEN pulse is the WM8213's, and the rest are the WM8192's.
    assertThat(generic.timing())
        .isEqualTo(new SerialTiming("generic", 83.3, 37.5, 10, 20, 20, 60, OptionalDouble.of(35)));
    assertThat(generic.hasMap()).isFalse();
    assertThat(Chips.all()).allMatch(Chip::hasMap);
  }

  @Test
  void everyAddressIsWrittenWithNoOtherFrameAndNoClaim() {
    List<Frame.Write> writes =
        IntStream.range(0, 64).mapToObj(address -> new Frame.Write(address, 0xFF)).toList();
    try (Device<?> device = Device.open(generic, transport)) {
      Change<?> change = device.write(writes);
      assertThat(sent).isEqualTo(writes);
      assertThat(change.verified()).isFalse();
      assertThat(change.unverifiable()).isEqualTo(writes);
      assertThat(device.write(List.of()).verified()).isFalse();
      assertThat(device.exchange(List.of(new Frame.Read(7)))).containsExactly(0xA5);
      assertThat(sent).hasSize(65);
      assertThat(device.isShadowKnown()).isFalse();
    }
  }

  @Test
  void whateverNeedsAMapSaysSoBeforeAnyFrame() {
    assertThat(callsThatNeedAMap(generic))
        .allSatisfy(
            call ->
                assertThatThrownBy(call)
                    .hasMessageContaining("needs a register map")
                    .isInstanceOfSatisfying(
                        AfeException.class,
                        e -> assertThat(e.kind()).isEqualTo(AfeException.Kind.INVALID)));
    assertThat(sent).isEmpty();
  }

  private <C> List<ThrowingCallable> callsThatNeedAMap(Chip<C> chip) {
    Device<C> device = Device.open(chip, transport);
    Snapshot<C> empty = device.shadow();
    Voltage volts = Voltage.ofVolts(3.3);
    return List.of(
        () -> Device.reset(chip, transport),
        () -> Device.attach(chip, transport),
        () -> Device.resume(empty, transport),
        () -> device.reset(),
        () -> device.restore(),
        () -> device.apply(List.of()),
        () -> device.apply(empty, WriteOption.FORCE),
        () -> device.set("EN", "1"),
        () -> device.set(Map.of()),
        () -> device.setGain(Colour.RED, Gain.times(2)),
        () -> device.setOffset(Colour.RED, volts),
        () -> device.setClamp(volts),
        device::snapshot,
        device::refresh,
        device::check,
        chip::defaults,
        chip::bits,
        chip::highestCode,
        chip::hasOeb,
        () -> chip.registerOf(Wm8199.CHIP.field("EN")),
        () -> chip.check(new Frame.Write(1, 3)),
        () -> chip.preset(null),
        () -> chip.checkLogicLevels(volts, volts),
        () -> empty.register(1),
        () -> empty.errors(Clocks.UNKNOWN),
        () -> empty.differences(empty),
        empty::fullScale,
        empty::samplesPerPixel);
  }

  @ParameterizedTest
  @CsvSource({
    "XWM8146CDW/V, WM8146",
    "WM8152SCDS/RV, WM8152",
    "XWM8192CDW, WM8192",
    "wm8199scds/v, WM8199",
    "WM8213SCDS/RV, WM8213",
    "WM8259SCDS, WM8259"
  })
  void anOrderingCodeNamesItsChip(String code, String part) {
    assertThat(Chips.named(code).name()).isEqualTo(part);
  }

  @ParameterizedTest
  @CsvSource({
    "wm8l99, WM8199",
    "8199, WM8199",
    "mw8259, WM8259",
    "wm 8146, WM8146",
    "wm82599, WM8259",
    "genric, generic"
  })
  void aTypoGetsItsSuggestion(String typed, String meant) {
    assertThatThrownBy(() -> Chips.named(typed))
        .hasMessageContaining("Did you mean " + meant + "?");
  }

  @ParameterizedTest
  @CsvSource({
    "wm8198, probably the WM8196's",
    "8198, probably the WM8196's",
    "WM8143-12, is the WM8146's",
    "XWM8144CFT/V, a4 set as a write",
    "wm8215, no near map",
    "HT82V42, no near map",
    "ht82v46, may be the WM8213's"
  })
  void aSiblingIsToldOfTheNearestMap(String typed, String note) {
    assertThatThrownBy(() -> Chips.named(typed))
        .hasMessageContainingAll(note, GENERIC)
        .hasMessageNotContaining("Did you mean");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wm8150", "wm8151", "WM8253SCDS/V", "wm8l95", "8148", "LM9822", ""})
  void withNoEvidenceNoMapIsSuggested(String typed) {
    assertThatThrownBy(() -> Chips.named(typed))
        .hasMessageContaining(GENERIC)
        .hasMessageNotContainingAny("Did you mean", "nearest", "another serial frame");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ad9822", "AD9826KRSZ", "9826", "HT82V36", "ht82v38"})
  void aPartWithAnotherFrameIsNotSentToGeneric(String typed) {
    assertThatThrownBy(() -> Chips.named(typed))
        .hasMessageContaining("another serial frame")
        .hasMessageNotContainingAny("generic", "Choose from");
  }
}
