SwaggerUIBundle({
  dom_id: "#explorer",
  url: new URL("?file=openapi.json", location.href).href,
  deepLinking: true,
  tryItOutEnabled: true,
  // By default, the description's URL is sent to a public validator.
  validatorUrl: null,
});
