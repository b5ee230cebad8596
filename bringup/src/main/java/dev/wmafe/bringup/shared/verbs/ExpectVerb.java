package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;

/** {@code expect}. */
final class ExpectVerb implements Verb {
  @Override
  public String name() {
    return "expect";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Check that fields and pins hold these values; the exit status is 1 if not.",
            "A physical value matches the code that 'set' would give it. A range, such as"
                + " 1.9x..2.1x or 100..120, includes its ends.")
        .operands(
            "NAME=VALUE",
            1,
            Syntax.ANY_NUMBER,
            "A field as for set, a pin as in D7=1, or a line as in LEVEL_RED=59000..61000.")
        .with(CameraOptions.ALL);
  }

  @Override
  public Step parse(Arguments arguments) {
    Expectations expectations = new Expectations(arguments);
    return Step.of(expectations::foresee, expectations::check);
  }
}
