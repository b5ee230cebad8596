package dev.wmafe.cli.internal;

import ch.qos.logback.classic.spi.LogbackServiceProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Starts Logback at the first message. That takes a third of a command's time, and most log none.
 */
public final class LazyLogback implements SLF4JServiceProvider {
  /** Makes this SLF4J's provider, if no logger has been made yet. */
  public static void install() {
    System.setProperty("slf4j.provider", LazyLogback.class.getName());
    System.setProperty("slf4j.internal.verbosity", "WARN");
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return Deferred::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class Started {
    static final ILoggerFactory LOGBACK = start();

    private static ILoggerFactory start() {
      LogbackServiceProvider provider = new LogbackServiceProvider();
      provider.initialize();
      return provider.getLoggerFactory();
    }
  }

  private static final class Deferred extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    Deferred(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return LogSink.wantsDebug(name);
    }

    @Override
    public boolean isInfoEnabled() {
      return isDebugEnabled();
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return Deferred.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        Throwable cause) {
      Started.LOGBACK
          .getLogger(name)
          .atLevel(level)
          .setCause(cause)
          .log(pattern, arguments == null ? new Object[0] : arguments);
    }
  }
}
