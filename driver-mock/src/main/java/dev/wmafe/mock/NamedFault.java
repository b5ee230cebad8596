package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.simulator.BoardFault;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lasting faults that a port's {@code fault} option can name. */
enum NamedFault {
  SDO_HIGH,
  SDO_LOW,
  SEN_CUT,
  OEB_HIGH,
  POWER_OFF,
  I2C_SWITCH,
  GAIN_LOW,
  GAIN_BIT,
  OFFSET_HIGH,
  OFFSET_BIT,
  CLAMP_BIT,
  NOISY,
  DEAD_CHANNEL;

  /** The channel that every chip has. */
  private static final int RED = 0;

  private static final Pattern ONE_LINE = Pattern.compile("op([0-7])_(low|high)");
  private static final Pattern TWO_LINES =
      Pattern.compile("op([0-7])_op(?!\\1)([0-7])_(short|swap)");
  private static final String BUS_FORMS =
      " For lines of the pixel bus, 0 to 7, write op3_low, op3_high, op2_op3_short or"
          + " op2_op3_swap.";

  static BoardFault parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    Matcher one = ONE_LINE.matcher(plain);
    if (one.matches()) {
      return BoardFault.busLineStuck(Integer.parseInt(one.group(1)), one.group(2).equals("high"));
    }
    Matcher two = TWO_LINES.matcher(plain);
    if (two.matches()) {
      int first = Integer.parseInt(two.group(1));
      int second = Integer.parseInt(two.group(2));
      return two.group(3).equals("swap")
          ? BoardFault.busLinesSwapped(first, second)
          : BoardFault.busLinesShorted(first, second, false);
    }
    return switch (named(text)) {
      case SDO_HIGH -> BoardFault.sdoStuckHigh();
      case SDO_LOW -> BoardFault.sdoStuckLow();
      case SEN_CUT -> BoardFault.senCut();
      case OEB_HIGH -> BoardFault.oebHigh();
      case POWER_OFF -> BoardFault.powerOff();
      case I2C_SWITCH -> BoardFault.sdoJoinedToSdi();
      case GAIN_LOW -> BoardFault.gainError(RED, 0.6);
      case GAIN_BIT -> BoardFault.deadGainBits(RED, 1 << 2);
      case OFFSET_HIGH -> BoardFault.offsetError(RED, 0.35);
      case OFFSET_BIT -> BoardFault.deadOffsetBits(RED, 1 << 4);
      case CLAMP_BIT -> BoardFault.deadClampBits(1 << 1);
      case NOISY -> BoardFault.noisy(RED, 10);
      case DEAD_CHANNEL -> BoardFault.gainError(RED, 0);
    };
  }

  private static NamedFault named(String text) {
    try {
      return Names.choose(text, List.of(values()), "a fault");
    } catch (AfeException e) {
      throw new AfeException(e.kind(), e.getMessage() + BUS_FORMS, e);
    }
  }
}
