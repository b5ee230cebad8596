package dev.wmafe.transport;

import java.util.Optional;

/**
 * An attached bridge, as listed.
 *
 * @param port the text that opens it
 * @param description what it is
 * @param problem why it cannot be used at present, and what to try
 */
public record Bridge(String port, String description, Optional<String> problem) {}
