package dev.wmafe.chips;

import static dev.wmafe.internal.table.Fields.ONE;
import static dev.wmafe.internal.table.Fields.ZERO;

import dev.wmafe.Chip;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Register;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Operation;
import dev.wmafe.internal.table.Supply;
import dev.wmafe.internal.table.TableBuilder;
import dev.wmafe.internal.table.VoltageCodec.Line;
import dev.wmafe.shared.converter.Accuracy;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.InputLimits;
import dev.wmafe.shared.converter.Limit;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.transport.SerialTiming;
import java.util.OptionalDouble;

/** The WM8152, from its datasheet. Most of its fields are those of {@link SingleChannel}. */
public final class Wm8152 extends SingleChannel {
  /** The clamp level, at AVDD = 5 V. */
  public static final ReadWrite<Wm8152, Voltage> RLCV =
      Common.rlcv(RLCDACRNG, new Line(0.39, 0.25), new Line(0.26, 0.16));

  private static final Accuracy ACCURACY =
      new Accuracy(
          /* span= */ Limit.ratio(1.15, 1.25, 1.35),
          // The table also says "gain error 2%", which these two rows exceed.
          /* lowestGain= */ Limit.ratio(0.75, 0.78, 0.82),
          /* highestGain= */ Limit.ratio(6.8, 8.35, 8.7),
          /* matching= */ Accuracy.OUR_GAIN,
          /* offsetSpan= */ Limit.ratio(247, 260, 273),
          /* offsetInl= */ Limit.eitherWay(1),
          /* zero= */ Limit.eitherWay(0.05),
          /* clampStep= */ Limit.ratio(0.14, 0.16, 0.20),
          Accuracy.Noise.typical(4.5, 14),
          Accuracy.Linearity.typical(25, 1.25));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8152", 41.6, 18.8, 6, 12, 12, 25, OptionalDouble.of(30));

  /** The register map. */
  public static final Chip<Wm8152> CHIP = withColours(setup()).clamp(RLCV).build();

  private Wm8152() {}

  private static TableBuilder<Wm8152> setup() {
    Operation operation =
        new Operation(
            Operation.oneChannel(24, 24, 24),
            /* slowestPixelRate= */ 0,
            /* clampNeedsNormalTiming= */ false);
    return new TableBuilder<Wm8152>(
            TIMING, operation, new Supply(2.97, true, 0.7), "16 bits, one channel, 12 MSPS")
        .row(0x01, "Setup Reg 1", 0x0F, ZERO, MODE3, PGAFS, ONE, ONE, CDS, EN)
        .row(0x02, "Setup Reg 2", 0x23, DEL, RLCDACRNG, ZERO, VRLCEXT, INVOP, ONE, ONE)
        .row(0x03, "Setup Reg 3", 0x1F, ZERO, ZERO, CDSREF, RLCV)
        .row(0x06, "Setup Reg 4", 0x05, ZERO, ZERO, INTM, RLCINT, ONE, ZERO, ONE)
        .row(0x07, "Revision Number", 0x41, REV)
        .row(0x08, "Setup Reg 5", 0x00, ZERO, ZERO, ZERO, POSNNEG, VDEL, VSMPDET)
        .row(0x09, "Test Reg 1", 0x00, TCLK, ZERO, ZERO, ZERO, ZERO, ZERO, ZERO, ZERO)
        .reserved(Register.Access.READ_WRITE, 0x0A, 0x0B, 0x0C)
        .disputed(PGAFS, 1, "mid_scale and positive_video")
        .place(Stage.OUTPUT, TCLK, "test clocks")
        .converter(
            Converter.sixteenBits(
                2.5,
                4,
                Converter.Latency.USUAL,
                /* longestDelayNanos= */ 20,
                new InputLimits(4.75, 5, 5.25, 0.3),
                ACCURACY));
  }
}
