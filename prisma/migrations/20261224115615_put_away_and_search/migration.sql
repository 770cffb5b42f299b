-- CreateTable
CREATE TABLE "ListedNames" (
    "listHash" TEXT NOT NULL,
    "names" TEXT NOT NULL,
    "folded" TEXT NOT NULL,

    CONSTRAINT "ListedNames_pkey" PRIMARY KEY ("listHash")
);

-- CreateTable
CREATE TABLE "PutAwayVersion" (
    "versionId" TEXT NOT NULL,

    CONSTRAINT "PutAwayVersion_pkey" PRIMARY KEY ("versionId")
);

-- AddForeignKey
ALTER TABLE "PutAwayVersion" ADD CONSTRAINT "PutAwayVersion_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
