import { Slim } from "@bedstead/bedstead/efan";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { renders } from "./cases.ts";

renders("elements nest by any step of tabs or spaces", [
  ["ul\n  li a\n  li b\np", "<ul><li>a</li><li>b</li></ul><p></p>"],
  ["ul\n\tli\n\t\tb a\n\n\tli", "<ul><li><b>a</b></li><li></li></ul>"],
  ["a\n    b\n  i\nu", "<a><b></b><i></i></a><u></u>"],
  ["\n  a\n    b\n  i\n", "<a><b></b></a><i></i>"],
  ["", ""],
]);

renders("names may have prefixes, hyphens and any letters", [
  ["svg:rect", "<svg:rect></svg:rect>"],
  ["my-café x", "<my-café>x</my-café>"],
  ["doctypes", "<doctypes></doctypes>"],
]);

renders("shortcuts give the id, then the classes", [
  ["p#a.b.c (lang=en) x", '<p id="a" class="b c" lang=en>x</p>'],
  ["p.b#a", '<p id="a" class="b"></p>'],
  [".card\n  #top", '<div class="card"><div id="top"></div></div>'],
  ["p.md:w-1/2", '<p class="md:w-1/2"></p>'],
  ["p#r$ctx.c-${ctx.toFixed(1)}", '<p id="r7" class="c-7.0"></p>'],
  ['p.a.${ctx > 9 && "big"}', '<p class="a "></p>'],
], 7);

renders("element text loses one space and keeps the rest", [
  ["p  a ", "<p> a </p>"],
  ["p   ", "<p></p>"],
  ["p a <b>c</b>\n  i d", "<p>a <b>c</b><i>d</i></p>"],
  ["p () (a) [b]", "<p>(a) [b]</p>"],
]);

renders("a semicolon nests the rest of its line", [
  [
    "li; a (href=x); b c\n  i\nli",
    "<li><a href=x><b>c<i></i></b></a></li><li></li>",
  ],
  ["p;== 1 + 1", "<p>2</p>"],
  ["p; -- if (true)\n  b", "<p><b></b></p>"],
  ["p; /! a", "<p><!-- a --></p>"],
  ["p;\n  b", "<p><b></b></p>"],
  ["p ; b", "<p>; b</p>"],
  ["p a; b", "<p>a; b</p>"],
]);

renders("comments hide a line or a block, or are printed", [
  ["// a\n  b\ni", "<b></b><i></i>"],
  ["/* a\n  b ${\n\n    -- (\ni", "<i></i>"],
  ["/!   a ${1 + 1}  ", "<!-- a 2 -->"],
  ["br\n  // a", "<br>"],
]);

Deno.test("tag styles close empty elements in their own ways", () => {
  const source = "BR\np\nhr (a=b)\nb x";
  const styles = {
    html: "<BR><p></p><hr a=b><b>x</b>",
    xhtml: "<BR /><p></p><hr a=b /><b>x</b>",
    xml: "<BR /><p /><hr a=b /><b>x</b>",
  };
  for (const [tagStyle, expected] of Object.entries(styles)) {
    assertEquals(new Slim({ tagStyle }).render(source), expected);
    const name = `Page.${tagStyle}.slim`;
    assertEquals(new Slim().render(source, null, { name }), expected);
  }
  assertEquals(
    new Slim({ tagStyle: "xml" }).render("script\nlink $ctx", "<"),
    "<script /><link>&lt;</link>",
  );
  assertThrows(() => new Slim({ tagStyle: "XML" }), TypeError, '"XML"');
});

Deno.test("content in a void element, and mixed indents, give warnings", () => {
  const warnings = [];
  const slim = new Slim({ onWarning: (message) => warnings.push(message) });
  assertEquals(
    slim.render("p\n\tinput a\np\n\tb\n  i", null, { name: "A.slim" }),
    "<p><input>a</input></p><p><b><i></i></b></p>",
  );
  assertEquals(warnings, [
    'A.slim:2:2: The element "input" cannot have content',
    "A.slim:5:3: This line is not indented with the same characters as the one before. A tab counts as one space",
  ]);
});

renders("a doctype has any case and leaves the tag style alone", [
  ["DocType HTML\nbr", "<!DOCTYPE html><br>"],
  ["doctype xml\nbr", '<?xml version="1.0" encoding="UTF-8" ?><br>'],
  ["doctype xml ISO-8859-1", '<?xml version="1.0" encoding="ISO-8859-1" ?>'],
  [
    "doctype xhtml  strict ",
    '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">',
  ],
]);

Deno.test("each doctype names its own DTD", () => {
  for (
    const [name, file] of Object.entries({
      "html4": "html4/strict",
      "html4 frameset": "html4/frameset",
      "html4 transitional": "html4/loose",
      "xhtml": "xhtml11",
      "xhtml basic": "xhtml-basic11",
      "xhtml frameset": "xhtml1-frameset",
      "xhtml mobile": "xhtml-mobile12",
      "xhtml transitional": "xhtml1-transitional",
    })
  ) {
    assertStringIncludes(
      new Slim().render(`doctype ${name}`),
      `/${file}.dtd">`,
    );
  }
});
