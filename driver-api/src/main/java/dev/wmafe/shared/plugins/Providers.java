package dev.wmafe.shared.plugins;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** The installed providers. One that is broken is set aside, so that the others' ports work. */
public final class Providers {
  /** A class path that cannot be searched fails at every step, and never ends. */
  static final int MOST_FAILURES = 20;

  private static volatile ClassLoader loader = Providers.class.getClassLoader();

  private final List<TransportProvider> working = new ArrayList<>();
  private final List<AfeException> failures = new ArrayList<>();

  private Providers() {}

  /** From now on, searches this loader, which must be a child of the library's own. */
  public static void searchIn(ClassLoader withExtraJars) {
    loader = withExtraJars;
  }

  static ClassLoader loader() {
    return loader;
  }

  public static Providers load() {
    Providers found = new Providers();
    Iterator<TransportProvider> all =
        ServiceLoader.load(TransportProvider.class, loader).iterator();
    while (found.failures.size() < MOST_FAILURES) {
      try {
        if (!all.hasNext()) {
          break;
        }
        TransportProvider provider = all.next();
        String unused = schemeOf(provider);
        found.working.add(provider);
      } catch (AfeException e) {
        found.failures.add(e);
      } catch (ServiceConfigurationError e) {
        found.failedToLoad(
            e,
            "Each line of META-INF/services/"
                + TransportProvider.class.getName()
                + " must name a public class that implements it, with a public constructor that"
                + " takes nothing and does not fail. ");
      } catch (LinkageError e) {
        found.failedToLoad(e, "");
      }
    }
    return found;
  }

  private void failedToLoad(Error cause, String advice) {
    failures.add(
        new AfeException(
            AfeException.Kind.BRIDGE,
            "A transport provider cannot be loaded: "
                + Plugin.withCause(cause)
                + ". "
                + advice
                + Plugin.NEEDS_ITS_JARS,
            cause));
  }

  public List<TransportProvider> working() {
    return List.copyOf(working);
  }

  /** Why each of the others was set aside. */
  public List<AfeException> failures() {
    return List.copyOf(failures);
  }

  /** Fails, starting with {@code context}, if any provider was set aside. */
  public void requireAllLoaded(String context) {
    if (!failures.isEmpty()) {
      StringJoiner text = new StringJoiner("\n", context, "");
      failures.forEach(failure -> text.add(failure.getMessage()));
      throw new AfeException(AfeException.Kind.BRIDGE, text.toString(), failures.get(0));
    }
  }

  public Transport open(Port port) {
    List<String> schemes = new ArrayList<>();
    for (TransportProvider provider : working) {
      if (schemeOf(provider).equals(port.scheme())) {
        return plugin(provider)
            .get("open()", "a transport, or throw an AfeException", () -> provider.open(port));
      }
      schemes.add(schemeOf(provider) + ":");
    }
    for (TransportProvider provider : working) {
      if (schemeOf(provider).replace(":", "").equalsIgnoreCase(port.scheme())) {
        throw plugin(provider)
            .breach(
                "returned "
                    + Names.quote(schemeOf(provider))
                    + " from scheme(). It must be in lower case, with no colon.",
                null);
      }
    }
    String none = "No driver opens ports that start with '" + port.scheme() + ":'. ";
    requireAllLoaded(none);
    throw AfeException.invalid(
        none
            + (schemes.isEmpty()
                ? "Add driver-ft232h or driver-mock to the class path."
                : Names.suggestion(port.scheme() + ":", schemes)
                    + "Drivers present: "
                    + String.join(" ", schemes)));
  }

  /** Empty also if the bridge is missing or the port is wrong: opening it will say why. */
  public Optional<String> idOf(Port port) {
    for (TransportProvider provider : working) {
      if (schemeOf(provider).equals(port.scheme())) {
        try {
          return plugin(provider)
              .get("idOf()", "Optional.empty() if there is none", () -> provider.idOf(port));
        } catch (AfeException e) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A provider's bridges.
   *
   * @param excuses is given what the provider itself reports, such as a missing native library
   * @throws AfeException if the provider breaks its contract
   */
  public static List<Bridge> bridgesOf(TransportProvider provider, Consumer<AfeException> excuses) {
    List<Bridge> bridges =
        plugin(provider)
            .list(
                "list()",
                () -> {
                  try {
                    return provider.list();
                  } catch (AfeException e) {
                    excuses.accept(e);
                    return List.of();
                  }
                });
    for (Bridge bridge : bridges) {
      if (bridge.port() == null || bridge.description() == null || bridge.problem() == null) {
        throw plugin(provider)
            .breach(
                "returned "
                    + bridge
                    + " from list(). No part of a bridge may be null: use Optional.empty() for no"
                    + " problem.",
                null);
      }
    }
    return bridges;
  }

  private static String schemeOf(TransportProvider provider) {
    return plugin(provider).get("scheme()", "a port's text before its colon", provider::scheme);
  }

  private static Plugin plugin(TransportProvider provider) {
    return new Plugin("transport provider", provider);
  }
}
