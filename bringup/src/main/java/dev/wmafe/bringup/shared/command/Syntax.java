package dev.wmafe.bringup.shared.command;

import java.util.ArrayList;
import java.util.List;

/**
 * What a command takes. The parser, help and completion all work from this.
 *
 * @param summary one line for the list of commands
 * @param details further paragraphs for its help
 */
public record Syntax(
    String summary, List<String> details, Operands operands, List<Option> options) {
  public static final int ANY_NUMBER = Integer.MAX_VALUE;
  public static final Option NO_VERIFY =
      Option.flag(
          "--no-verify",
          "Do not read back what is written. The chip is still read first, unless the port has"
              + " sdo=none.");

  /** The words after the command that are not options. */
  public record Operands(String label, int fewest, int most, String help) {}

  /** An option; {@code label} names its value, and is empty for a flag. */
  public record Option(String name, String label, String help, boolean repeats) {
    /** Joins the values of an option that repeats. No argument or script can hold it. */
    static final String BETWEEN_VALUES = "\0";

    /** An option whose last value wins. */
    public Option(String name, String label, String help) {
      this(name, label, help, false);
    }

    public static Option flag(String name, String help) {
      return new Option(name, "", help);
    }

    public boolean isFlag() {
      return label.isEmpty();
    }
  }

  public static Syntax of(String summary, String... details) {
    return new Syntax(summary, List.of(details), new Operands("", 0, 0, ""), List.of());
  }

  public Syntax operands(String label, int fewest, int most, String help) {
    return new Syntax(summary, details, new Operands(label, fewest, most, help), options);
  }

  public Syntax with(List<Option> more) {
    return with(more.toArray(new Option[0]));
  }

  public Syntax with(Option... more) {
    List<Option> all = new ArrayList<>(options);
    all.addAll(List.of(more));
    return new Syntax(summary, details, operands, List.copyOf(all));
  }
}
