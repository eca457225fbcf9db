package kernels

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A literal is the source of a Go value, built a part at a time. Tables are literals,
// so that they are data: the linker keeps every kernel that an init function names.
type literal struct {
	goType reflect.Type
	key    string     // its field or index in the value that holds it
	source string     // of a value that is set whole
	parts  []*literal // otherwise
}

var (
	pathStep   = regexp.MustCompile(`\[[^]]+]|\w+`)
	importPath = regexp.MustCompile(`[\w.-]+/`)
)

// at returns the part at a path of fields and indices, as "[kernel.AVX2][0].Sum".
func (l *literal) at(format string, args ...any) *literal {
	for _, step := range pathStep.FindAllString(fmt.Sprintf(format, args...), -1) {
		l = l.part(strings.Trim(step, "[]"))
	}
	return l
}

func (l *literal) part(key string) *literal {
	if i := slices.IndexFunc(l.parts, func(p *literal) bool { return p.key == key }); i >= 0 {
		return l.parts[i]
	}
	part, whole := &literal{key: key}, l.composite()
	if whole.Kind() != reflect.Struct {
		part.goType = whole.Elem()
	} else if field, ok := whole.FieldByName(key); ok {
		part.goType = field.Type
	} else {
		panic(fmt.Sprintf("%v has no field %s", whole, key))
	}
	l.parts = append(l.parts, part)
	return part
}

// composite returns the type of l, or the one that it points to.
func (l *literal) composite() reflect.Type {
	if l.goType.Kind() == reflect.Pointer {
		return l.goType.Elem()
	}
	return l.goType
}

// next appends an element to a slice.
func (l *literal) next() *literal { return l.part(strconv.Itoa(len(l.parts))) }

// of appends a family to a kernel.ByFamily, and returns its kernels.
func (l *literal) of(fam family) *literal {
	return l.next().set("Family", "&"+fam.symbol()).at("Kernels")
}

// set stores at a path the source that value prints as: a number, or a kernel's name. It returns l.
func (l *literal) set(path string, value any) *literal {
	l.at("%s", path).source = fmt.Sprint(value)
	return l
}

// text leaves out the type of an element, as gofmt -s does.
func (l *literal) text(isElement bool) string {
	if l.source != "" {
		return l.source
	}
	var parts []string
	for _, p := range l.parts {
		parts = append(parts, p.key+": "+p.text(l.composite().Kind() != reflect.Struct))
	}
	body := strings.Join(parts, ", ")
	if len(body) > 100 {
		body = "\n" + strings.Join(parts, ",\n") + ",\n"
	}
	if isElement {
		return "{" + body + "}"
	}
	name := importPath.ReplaceAllString(l.composite().String(), "")
	if l.goType.Kind() == reflect.Pointer {
		name = "&" + name
	}
	return name + "{" + body + "}"
}
