package dev.treeroute.validation.generated;

import jakarta.validation.MessageInterpolator;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps a client's text from being read as a template, where a constraint's validator has put it into a message. */
final class SafeMessages implements MessageInterpolator {
    private static final Pattern KEY = Pattern.compile("\\{[\\w.-]+}");
    private static final Pattern SYNTAX = Pattern.compile("[{}$#\\\\]");

    private final MessageInterpolator templates;

    SafeMessages(MessageInterpolator templates) {
        this.templates = templates;
    }

    @Override
    public String interpolate(String template, Context context) {
        return isAuthors(template, context) ? templates.interpolate(template, context) : template;
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
        return isAuthors(template, context) ? templates.interpolate(template, context, locale) : template;
    }

    /** Whether all syntax in a template is the application's. What is inside an object cannot be seen from here. */
    private static boolean isAuthors(String template, Context context) {
        Object value = context.getValidatedValue();
        if (template.equals(context.getConstraintDescriptor().getMessageTemplate())
                || value == null
                || value instanceof Number
                || value instanceof TemporalAccessor) {
            return true;
        }
        return value instanceof CharSequence text
                ? !SYNTAX.matcher(text).find()
                : KEY.matcher(template).matches() && !value.toString().contains(template);
    }
}
