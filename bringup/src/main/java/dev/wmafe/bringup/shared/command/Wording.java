package dev.wmafe.bringup.shared.command;

import dev.wmafe.shared.text.Term;

/** Puts the libraries' advice into the words of someone who types commands. */
public final class Wording {
  private Wording() {}

  /** A message with each {@link Term} swapped for its flag or command. */
  public static String forCommands(String message) {
    String reworded = message;
    for (Term term : Term.values()) {
      reworded = reworded.replace(term.toString(), typed(term));
    }
    return reworded;
  }

  /** The message of a failure, reworded. */
  public static String of(Throwable failure) {
    return forCommands(String.valueOf(failure.getMessage()));
  }

  private static String typed(Term term) {
    return switch (term) {
      case CHIP -> "--chip";
      case GENERIC -> "--chip generic";
      case BY_ADDRESS -> "'afe write', 'afe read', 'afe replay' and 'afe explain'";
      case FORCE -> "--force";
      case RESET -> "'afe reset'";
      case RESTORE -> "'afe restore'";
      case REGISTER_MAP, FIELD_LIST -> "'afe describe'";
      case BRIDGE_LIST -> "'afe list'";
      case SERVER -> "'afe serve'";
      case RECORD -> "--record";
      case LINE_MODE -> "'afe mode --colour line'";
      case DVDD2 -> "--dvdd2";
      case DECIMAL -> "--radix 10";
      case HEX -> "--radix 16";
      case REFERENCE -> "--reference";
      case AC_COUPLING -> "--coupling ac";
      case PEAK -> "--peak";
      case WIDTH -> "--width";
      case SKIP -> "--skip";
      case LAYOUT -> "--layout";
      case START -> "--start";
      case LATENCY -> "--latency";
      case CHANNELS -> "--channels";
      case COLUMNS -> "--columns";
      case FUNCTION -> "--function";
    };
  }
}
