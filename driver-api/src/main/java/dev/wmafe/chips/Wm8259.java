package dev.wmafe.chips;

import static dev.wmafe.internal.table.Fields.ONE;
import static dev.wmafe.internal.table.Fields.ZERO;

import dev.wmafe.Chip;
import dev.wmafe.Field.ReadWrite;
import dev.wmafe.Register;
import dev.wmafe.Voltage;
import dev.wmafe.internal.table.Codec;
import dev.wmafe.internal.table.Fields;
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

/** The WM8259, from its datasheet. Most of its fields are those of {@link SingleChannel}. */
public final class Wm8259 extends SingleChannel {
  /** A video input pin. */
  public enum Input {
    VINP1,
    VINP2
  }

  /** The series resistance of the analogue inputs. */
  public enum Resistance {
    OHMS_200,
    OHMS_300;

    /** As it is typed, such as {@code 200ohm}. */
    @Override
    public String toString() {
      return name().substring("OHMS_".length()) + "ohm";
    }
  }

  /** The delay from MCLK to the pixel outputs. */
  public enum OutputDelay {
    NS_8,
    NS_12,
    NS_14;

    /** As it is typed, such as {@code 12ns}. */
    @Override
    public String toString() {
      return name().substring("NS_".length()) + "ns";
    }
  }

  /** The clamp level, at AVDD = 3.3 V. */
  public static final ReadWrite<Wm8259, Voltage> RLCV =
      Common.rlcv(RLCDACRNG, new Line(0.3, 0.18), new Line(0.2, 0.123));

  /** The input pin. */
  public static final ReadWrite<Wm8259, Input> INPSEL =
      Fields.readWrite(
          "INPSEL", Codec.choice(1, Input.values()), "The video input pin that is sampled.");

  /** Joins the two inputs. */
  public static final ReadWrite<Wm8259, Boolean> INPTIE =
      Common.flag("INPTIE", "Joins VINP1 to VINP2 through a switch.");

  /** The input resistance. */
  public static final ReadWrite<Wm8259, Resistance> INPRES =
      Fields.readWrite(
          "INPRES",
          Codec.choice(1, Resistance.values()),
          "The resistance of the VINP1, VINP2 and VRLC inputs.");

  /** The output delay. */
  public static final ReadWrite<Wm8259, OutputDelay> OPDLY =
      Fields.readWrite(
          "OPDLY",
          Codec.choice(2, OutputDelay.values()),
          "The delay from MCLK to the pixel outputs.");

  private static final Accuracy ACCURACY =
      new Accuracy(
          /* span= */ Limit.ratio(0.95, 1, 1.05),
          /* lowestGain= */ Limit.ratio(0.75, 0.78, 0.84),
          /* highestGain= */ Limit.ratio(8, 8.35, 8.7),
          /* matching= */ Accuracy.OUR_GAIN,
          /* offsetSpan= */ Accuracy.OUR_OFFSET_SPAN,
          // 0.6 is typical.
          /* offsetInl= */ Limit.oursEitherWay(2),
          /* zero= */ Limit.eitherWay(0.05),
          /* clampStep= */ Accuracy.OUR_CLAMP_STEP,
          // The table has 13 codes, referred to the input.
          Accuracy.Noise.typical(13 * 0.78, 13 * 8.35),
          Accuracy.Linearity.typical(24, 1.25));

  private static final SerialTiming TIMING =
      new SerialTiming("WM8259", 41.6, 18.8, 6, 12, 12, 25, OptionalDouble.of(30));

  /** The register map. */
  public static final Chip<Wm8259> CHIP = withColours(setup()).clamp(RLCV).build();

  private Wm8259() {}

  private static TableBuilder<Wm8259> setup() {
    Operation operation =
        new Operation(
            Operation.oneChannel(18, 9, 6),
            /* slowestPixelRate= */ 1e6,
            /* clampNeedsNormalTiming= */ true);
    return new TableBuilder<Wm8259>(
            TIMING,
            operation,
            new Supply(2.5, false, 0.8),
            "16 bits, one channel with two inputs, 3 MSPS")
        .row(0x01, "Setup Reg 1", 0x03, ZERO, MODE3, PGAFS, INPTIE, INPSEL, CDS, EN)
        .row(0x02, "Setup Reg 2", 0x23, DEL, RLCDACRNG, ZERO, VRLCEXT, INVOP, ONE, ONE)
        .row(0x03, "Setup Reg 3", 0x1F, ZERO, ZERO, CDSREF, RLCV)
        .row(0x06, "Setup Reg 4", 0x05, ZERO, ZERO, INTM, RLCINT, ONE, ZERO, ONE)
        .row(0x07, "Revision Number", 0x05, REV)
        .row(0x08, "Setup Reg 5", 0x00, ZERO, ZERO, ZERO, POSNNEG, VDEL, VSMPDET)
        .row(0x09, "Test Reg 1", 0x06, TCLK, ZERO, ZERO, OPDLY, ONE, ONE, INPRES)
        .orDefault(0x09, 0x16) // the map says 06, the description of OPDLY implies 16
        .reserved(Register.Access.READ_WRITE, 0x0A, 0x0B, 0x0C, 0x0D)
        .reserved(Register.Access.READ_ONLY, 0x0E, 0x0F)
        .place(Stage.INPUT, INPSEL, "which input")
        .place(Stage.INPUT, INPTIE, "join the inputs")
        .place(Stage.INPUT, INPRES, "resistance")
        .place(Stage.OUTPUT, OPDLY, "output delay")
        .place(Stage.OUTPUT, TCLK, "test clocks")
        .converter(
            Converter.sixteenBits(
                2,
                4,
                Converter.Latency.GROWS_WITH_RATIO,
                /* longestDelayNanos= */ 17,
                new InputLimits(2.97, 3.3, 3.63, 0.3),
                ACCURACY));
  }
}
