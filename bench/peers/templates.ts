export { default as ejs } from "npm:ejs@7.0.2";
export { html as honoHtml } from "npm:hono@5.0.3/html";
export { default as pug } from "npm:pug@3.0.4";
export { default as vento } from "npm:ventojs@2.4.0";
