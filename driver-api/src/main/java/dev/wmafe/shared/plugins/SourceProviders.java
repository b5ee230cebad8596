package dev.wmafe.shared.plugins;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSourceProvider;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** The installed providers of pixel sources. One that is broken spoils no other's. */
public final class SourceProviders {
  private SourceProviders() {}

  public static Port parse(String name) {
    if (name.strip().indexOf(':') < 1) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is not a pixel source. A source starts with its kind and a colon, such as"
              + " bridge:, fifo:, sigrok:fx2lafw or pipe:FILE.");
    }
    return Port.parse(name);
  }

  public static PixelSource open(String name, Supplier<Transport> transport) {
    Port parsed = parse(name);
    List<String> schemes = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (PixelSourceProvider provider : load(failures)) {
      Plugin plugin = new Plugin("pixel source provider", provider);
      String scheme = plugin.get("scheme()", "a name's text before its colon", provider::scheme);
      if (scheme.equals(parsed.scheme())) {
        return new CheckedSource(
            plugin.get(
                "open()",
                "a source, or throw an AfeException",
                () ->
                    provider.open(parsed, () -> CheckedTransport.of(transport.get()).unchecked())));
      }
      schemes.add(scheme + ":");
    }
    String none = "No pixel source starts with " + Names.quote(parsed.scheme() + ":") + ". ";
    if (!failures.isEmpty()) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          none + "A provider cannot be loaded: " + failures.get(0) + ". " + Plugin.NEEDS_ITS_JARS);
    }
    throw AfeException.invalid(
        none
            + (schemes.isEmpty()
                ? "Add the artifact capture to the class path."
                : Names.suggestion(parsed.scheme() + ":", schemes)
                    + "Sources present: "
                    + String.join(" ", schemes)));
  }

  private static List<PixelSourceProvider> load(List<String> failures) {
    List<PixelSourceProvider> working = new ArrayList<>();
    Iterator<PixelSourceProvider> all =
        ServiceLoader.load(PixelSourceProvider.class, Providers.loader()).iterator();
    while (failures.size() < Providers.MOST_FAILURES) {
      try {
        if (!all.hasNext()) {
          break;
        }
        working.add(all.next());
      } catch (ServiceConfigurationError | LinkageError e) {
        failures.add(Plugin.withCause(e));
      }
    }
    return working;
  }
}
