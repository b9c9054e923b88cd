package dev.treeroute.codecs;

/**
 * A field of a form whose name, such as {@code lines[0].sku}, has been followed up to some point.
 *
 * @param at where the rest of the name starts
 * @param value a {@code String} or a {@code NamedBlob}
 */
record FormField(String name, int at, Object value) {
    /** Whether the whole name has been followed. */
    boolean isLeaf() {
        return at == name.length();
    }

    /** Whether no more is left of the name than the {@code []} that marks an item of a list. */
    boolean isItem() {
        return isLeaf() || (at + 2 == name.length() && name.startsWith("[]", at));
    }

    /** The next step of the name, without its dot or brackets. */
    String key() {
        return isBracketed() ? name.substring(at + 1, end() - 1) : name.substring(start(), end());
    }

    /** This field, one step further. */
    FormField next() {
        return new FormField(name, end(), value);
    }

    /** All that is left of the name, taken as one step. */
    String rest() {
        return key() + name.substring(end());
    }

    FormField leaf() {
        return new FormField(name, name.length(), value);
    }

    /** The part of the name that has been followed. */
    String path() {
        return name.substring(0, at);
    }

    private boolean isBracketed() {
        return at > 0 && name.startsWith("[", at) && name.indexOf(']', at) > 0;
    }

    private int start() {
        return at > 0 && name.startsWith(".", at) ? at + 1 : at;
    }

    private int end() {
        if (isBracketed()) {
            return name.indexOf(']', at) + 1;
        }
        int end = Math.min(start() + 1, name.length());
        while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '[') {
            end++;
        }
        return end;
    }
}
