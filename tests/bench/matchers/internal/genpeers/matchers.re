// A NUL ends each input, which is re2go's fastest way to find the end.

package peers

func init() {
	Re2go = map[string]func(string) bool{"IPv4": ipv4, "RFC3339": rfc3339, "Email": email, "UTF8": utf8}
}

/*!re2c
	re2c:yyfill:enable = 0;
	re2c:define:YYCTYPE = byte;
	re2c:define:YYPEEK = "s[i]";
	re2c:define:YYSKIP = "i++";
	re2c:define:YYBACKUP = "";
	re2c:define:YYRESTORE = "";

	d = [0-9];
	octet = "25" [0-5] | "2" [0-4] d | "1" d d | [1-9]? d;
	hour = [01] d | "2" [0-3];
	date = d{4} "-" ("0" [1-9] | "1" [0-2]) "-" ("0" [1-9] | [12] d | "3" [01]);
	time = hour ":" [0-5] d ":" ([0-5] d | "60") ("." d+)?;
	tail = [\x80-\xbf];
	char = [\x01-\x7f] | [\xc2-\xdf] tail
		| "\xe0" [\xa0-\xbf] tail | [\xe1-\xec\xee\xef] tail{2} | "\xed" [\x80-\x9f] tail
		| "\xf0" [\x90-\xbf] tail{2} | [\xf1-\xf3] tail{3} | "\xf4" [\x80-\x8f] tail{2};
*/

func ipv4(s string) bool {
	i := 0
	/*!re2c
		(octet "."){3} octet "\x00" { return i == len(s) }
		* { return false }
	*/
}

func rfc3339(s string) bool {
	i := 0
	/*!re2c
		date "T" time ("Z" | [+-] hour ":" [0-5] d) "\x00" { return i == len(s) }
		* { return false }
	*/
}

func email(s string) bool {
	i := 0
	/*!re2c
		[A-Za-z0-9._%+-]+ "@" [A-Za-z0-9.-]+ "." [A-Za-z]{2,} "\x00" { return i == len(s) }
		* { return false }
	*/
}

func utf8(s string) bool {
	i := 0
	/*!re2c
		char* "\x00" { return i == len(s) }
		* { return false }
	*/
}
