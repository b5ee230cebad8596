package dev.wmafe.mock;

import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.Optional;
import java.util.ServiceLoader;

/** Opens {@code mock:} and {@code mock:NAME}. See {@link MockTransport#open}. */
public final class MockProvider implements TransportProvider {
  /** For {@link ServiceLoader}. */
  public MockProvider() {}

  @Override
  public String scheme() {
    return "mock";
  }

  @Override
  public Transport open(Port port) {
    return new MockTransport(port, null);
  }

  @Override
  public Optional<String> idOf(Port port) {
    return MockTransport.idOf(port);
  }
}
