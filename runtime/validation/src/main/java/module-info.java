/** Enforces Jakarta Validation constraints and nullness on what clients send. */
module dev.treeroute.validation {
    requires transitive dev.treeroute;
    requires transitive jakarta.validation;
    // The provider needs it, but does not require it.
    requires org.apache.tomcat.jasper.el;
    requires org.hibernate.validator;
    requires static org.jspecify;

    exports dev.treeroute.validation;

    // Not API, but generated routers are in the application's module.
    exports dev.treeroute.validation.generated;
}
