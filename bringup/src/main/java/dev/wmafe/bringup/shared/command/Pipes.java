package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import java.io.InputStream;
import java.io.OutputStream;

/** Standard input and output, which a command uses for a file that is named {@code -}. */
public interface Pipes {
  String NAME = "-";

  /** For scripts that a program runs, whose streams are that program's own. */
  Pipes NONE =
      new Pipes() {
        @Override
        public InputStream claimInput() {
          throw refusal();
        }

        @Override
        public OutputStream claimOutput() {
          throw refusal();
        }

        private AfeException refusal() {
          return AfeException.invalid(
              "'-' means standard input or output, which a script that is run from Java does not"
                  + " have. Name a file, such as ./-.");
        }
      };

  /** Throws if something else reads it. */
  InputStream claimInput();

  /** Throws if something else needs it. From then on, reports go to standard error. */
  OutputStream claimOutput();

  /** Tells the user at once what to answer on standard input, which has been claimed. */
  default void ask(String question) {}
}
