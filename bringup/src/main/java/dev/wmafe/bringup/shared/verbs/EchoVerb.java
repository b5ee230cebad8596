package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;

/** {@code echo}, in scripts. */
final class EchoVerb implements Verb {
  @Override
  public String name() {
    return "echo";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Print the rest of the line.")
        .operands("TEXT", 0, Syntax.ANY_NUMBER, "Quote it if it has a #.");
  }

  @Override
  public boolean takesFreeText() {
    return true;
  }

  @Override
  public Step parse(Arguments arguments) {
    String text = String.join(" ", arguments.operands());
    return context -> Report.of(List.of(text), () -> new Json().put("text", text));
  }
}
