package dev.wmafe.cli.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code: reading XML would take longer than most commands do. */
public final class Logging extends ContextAwareBase implements Configurator {
  private static volatile Consumer<String> sink = System.err::println;

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            sink.accept(
                (event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "")
                    + event.getFormattedMessage());
          }
        };
    appender.setContext(context);
    appender.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Sends warnings here, and each frame too if verbose. */
  static void start(Consumer<String> lines, boolean verbose) {
    sink = lines;
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.wmafe"))
        .setLevel(verbose ? Level.DEBUG : Level.WARN);
  }
}
