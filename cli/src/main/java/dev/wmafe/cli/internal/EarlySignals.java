package dev.wmafe.cli.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Until it is closed, hears a signal before the JVM starts to end. Shutdown hooks all run at once,
 * and that of a job closes the board, so a hook is too late for work that still needs the board.
 *
 * <p>{@code sun.misc.Signal} is the JDK's only way in. It is reached by reflection, as javac's
 * warning about it cannot be turned off. Where it is missing, the hooks run as usual.
 */
final class EarlySignals implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EarlySignals.class);

  private final Map<Object, Object> usualHandlers = new ConcurrentHashMap<>();

  /** {@code first} is given the signal's number, and the JVM ends once that returns. */
  EarlySignals(IntConsumer first) {
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        intercept(signalType().getConstructor(String.class).newInstance(name), first);
      } catch (ReflectiveOperationException e) {
        LOG.debug("SIG{} is left to the JVM: {}", name, e.toString());
      }
    }
  }

  private void intercept(Object signal, IntConsumer first) throws ReflectiveOperationException {
    int number = (Integer) signalType().getMethod("getNumber").invoke(signal);
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          first.accept(number);
          return method.invoke(usualHandlers.get(signal), arguments);
        };
    Object ours =
        Proxy.newProxyInstance(
            EarlySignals.class.getClassLoader(), new Class<?>[] {handlerType()}, handler);
    usualHandlers.put(signal, install().invoke(null, signal, ours));
  }

  @Override
  public void close() {
    for (Map.Entry<Object, Object> usual : usualHandlers.entrySet()) {
      try {
        install().invoke(null, usual.getKey(), usual.getValue());
      } catch (ReflectiveOperationException e) {
        LOG.debug("{} keeps its handler: {}", usual.getKey(), e.toString());
      }
    }
  }

  private static Method install() throws ReflectiveOperationException {
    return signalType().getMethod("handle", signalType(), handlerType());
  }

  private static Class<?> signalType() throws ClassNotFoundException {
    return Class.forName("sun.misc.Signal");
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }
}
