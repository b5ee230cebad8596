/** A transport to a board that a wmafe server holds. */
module dev.wmafe.remote {
  requires static org.jspecify;
  requires com.google.gson;
  requires org.slf4j;
  requires transitive dev.wmafe;

  exports dev.wmafe.remote;

  provides dev.wmafe.transport.TransportProvider with
      dev.wmafe.remote.ServerProvider;
}
